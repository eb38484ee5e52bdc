import type { Outcome, ScoredOutcome, SlotValue, SuiteCase } from "./suite.ts";

/** What some of Riva's models answer in place of leaving the intent unset. */
const RIVA_NO_MATCH = "nomatch.none";
/** Riva's detector has its own name for this domain. */
const RIVA_WEATHER = "meteorology";

/** The part of `AnalyzeIntentResponse` that a case is judged by. */
interface IntentResponse {
  readonly intent?: { readonly className: string; readonly score: number };
  readonly domain?: { readonly className: string };
  readonly domainStr: string;
  readonly slots: readonly { token: string; label: readonly { className: string }[] }[];
}

/** The `AnalyzeIntentRequest` for a case, or for any sentence. */
export function intentRequest({ text, domain, previousIntent }: Omit<SuiteCase, "intent">) {
  const context = previousIntent
    ? { case: "previousIntent" as const, value: previousIntent }
    : undefined;
  return { query: text, options: { domain, context } };
}

export function outcomeOf({ intent, slots }: IntentResponse): Outcome {
  if (!intent || intent.className === RIVA_NO_MATCH) return { intent: "", slots: [] };
  return {
    intent: intent.className,
    slots: slots.map(({ token, label }) => ({ label: label[0]?.className ?? "", value: token })),
  };
}

export function scoredOutcomeOf(response: IntentResponse): ScoredOutcome {
  const outcome = outcomeOf(response);
  const named = outcome.intent && (response.domain?.className || response.domainStr);
  const domain = named === RIVA_WEATHER ? "weather" : named;
  return { ...outcome, score: response.intent?.score ?? 0, domain };
}

/**
 * How the outcome falls short of the case. It passes when there is nothing to list. An intent that
 * scores under the threshold is no match.
 */
export function differences(expected: SuiteCase, actual: ScoredOutcome, threshold = 0): string[] {
  if (actual.intent && actual.score < threshold) {
    if (expected.intent.trim() === "") return [];
    const score = (Math.floor(100 * actual.score) / 100).toFixed(2);
    return [
      `scores ${score}, under the threshold of ${threshold}`,
      ...differences(expected, actual),
    ];
  }
  if (actual.intent !== expected.intent.trim()) {
    return [`expected ${expected.intent || "no match"}, got ${actual.intent || "no match"}`];
  }
  if (!expected.slots) return [];
  return [
    ...without(expected.slots, actual.slots).map((slot) => `missing ${describe(slot)}`),
    ...without(actual.slots, expected.slots).map((slot) => `unexpected ${describe(slot)}`),
  ];
}

function describe({ label, value }: SlotValue): string {
  return `${label} "${value}"`;
}

function without(slots: readonly SlotValue[], others: readonly SlotValue[]): SlotValue[] {
  const keyOf = ({ label, value }: SlotValue) =>
    `${label}\n${value.normalize("NFC").toLowerCase().replace(/\s/g, "")}`;
  const unmatched = others.map(keyOf);
  return slots.filter((slot) => {
    const index = unmatched.indexOf(keyOf(slot));
    if (index >= 0) unmatched.splice(index, 1);
    return index < 0;
  });
}
