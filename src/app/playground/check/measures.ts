import type { Example, Slot } from "../../../text/domains/example.ts";

/** An example, and what a model that had not seen it made of it. */
export interface Trial {
  readonly example: Example;
  readonly intent: string;
  readonly score: number;
  readonly slots: readonly Slot[];
}

export interface LabelMeasure {
  readonly label: string;
  readonly right: number;
  readonly predicted: number;
  readonly expected: number;
}

export const HISTOGRAM_BINS = 20;

export function isRight(trial: Trial): boolean {
  return trial.intent === trial.example.intent;
}

export function measureIntents(trials: readonly Trial[]): LabelMeasure[] {
  const item = (label: string) => [{ label, start: 0, end: 0 }];
  return measure(trials.map((trial) => [item(trial.example.intent), item(trial.intent)]));
}

/** A slot is right when its label and both of its edges are. */
export function measureSlots(trials: readonly Trial[]): LabelMeasure[] {
  return measure(trials.map((trial) => [trial.example.slots, trial.slots]));
}

export function hasSlot(slots: readonly Slot[], { label, start, end }: Slot): boolean {
  return slots.some((slot) => slot.label === label && slot.start === start && slot.end === end);
}

function measure(pairs: (readonly Slot[])[][]): LabelMeasure[] {
  const counts = new Map<string, { right: number; predicted: number; expected: number }>();
  const countOf = (label: string) => {
    const count = counts.get(label) ?? { right: 0, predicted: 0, expected: 0 };
    counts.set(label, count);
    return count;
  };
  for (const [expected, predicted] of pairs) {
    for (const slot of expected) countOf(slot.label).expected++;
    for (const slot of predicted) {
      countOf(slot.label).predicted++;
      if (hasSlot(expected, slot)) countOf(slot.label).right++;
    }
  }
  return [...counts]
    .map(([label, count]) => ({ label, ...count }))
    .sort((a, b) => a.label.localeCompare(b.label));
}

/** Over all the labels together. Undefined when nothing was expected or predicted. */
export function f1(measures: readonly LabelMeasure[]): number | undefined {
  const right = measures.reduce((sum, one) => sum + one.right, 0);
  const all = measures.reduce((sum, one) => sum + one.predicted + one.expected, 0);
  return all === 0 ? undefined : (2 * right) / all;
}

/** The trials by their expected intent, and then by the predicted one. */
export function confusion(trials: readonly Trial[]): Map<string, Map<string, Trial[]>> {
  const rows = new Map<string, Map<string, Trial[]>>();
  for (const trial of trials) {
    const row = rows.get(trial.example.intent) ?? new Map<string, Trial[]>();
    const cell = row.get(trial.intent) ?? [];
    cell.push(trial);
    rows.set(trial.example.intent, row.set(trial.intent, cell));
  }
  return rows;
}

export function histogram(trials: readonly Trial[]): Trial[][] {
  const bins = Array.from({ length: HISTOGRAM_BINS }, (): Trial[] => []);
  for (const trial of trials) {
    bins[Math.min(HISTOGRAM_BINS - 1, Math.floor(trial.score * HISTOGRAM_BINS))].push(trial);
  }
  return bins;
}
