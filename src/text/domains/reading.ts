import { DOMAIN_LIMITS, DomainError, type Example, slotValue, tidyExample } from "./example.ts";
import { cutsWord } from "./find-words.ts";

export interface LineMessage {
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

/** What a file gave, gathered row by row so that one bad row hides neither the good nor the bad. */
export class Reading {
  readonly examples: Example[] = [];
  /** Rows that were left out. */
  readonly problems: LineMessage[] = [];
  /** What was assumed or ignored. */
  readonly notes: LineMessage[] = [];

  /** `line` may be a function where it is costly to find. */
  addRow(line: number | (() => number), read: () => Example): void {
    if (this.examples.length + this.problems.length >= DOMAIN_LIMITS.examples) {
      throw new DomainError(`The file has more than the limit of ${DOMAIN_LIMITS.examples} rows.`);
    }
    const at = (message: string) => ({ line: typeof line === "number" ? line : line(), message });
    try {
      const example = tidyExample(read());
      this.examples.push(example);
      const { text, slots } = example;
      const cut = slots.find(({ start, end }) => cutsWord(text, start) || cutsWord(text, end));
      if (!cut) return;
      const value = slotValue(text, cut);
      this.notes.push(
        at(`The slot "${value}" cuts a word, and training takes the whole word. Check its edges.`),
      );
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      this.problems.push(at(error.message));
    }
  }
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
