import { type Example, intentsOf, slotLabelsOf, slotValue } from "../../../text/domains/example.ts";

/** Cross-validation has five folds, and fewer examples than that teach an intent little. */
const ENOUGH_EXAMPLES = 5;

interface Warning {
  readonly kind: "Conflict" | "Duplicate" | "Spelling" | "Few examples";
  readonly message: string;
  readonly examples: readonly Example[];
}

/** What is wrong with the examples themselves, the worst first. */
export function findWarnings(examples: readonly Example[]): Warning[] {
  const repeats = groups(examples, (example) => plain(example.text))
    .filter((group) => group.length > 1)
    .map(describeRepeat);
  const spellings = [intentsOf(examples), slotLabelsOf(examples)]
    .flatMap((labels) => groups(labels, (label) => plain(label).replaceAll(" ", "")))
    .filter((labels) => labels.length > 1)
    .map((labels): Warning => {
      const message = `${labels.join(" and ")} differ only in spelling, and count as separate labels.`;
      return { kind: "Spelling", message, examples: [] };
    });
  const thin = groups(examples, (example) => example.intent)
    .filter((group) => group.length < ENOUGH_EXAMPLES)
    .map((group): Warning => {
      const message = `${group[0].intent} has only ${group.length}. Give it ${ENOUGH_EXAMPLES} or more.`;
      return { kind: "Few examples", message, examples: [] };
    });
  return [...repeats.sort((a, b) => a.kind.localeCompare(b.kind)), ...spellings, ...thin];
}

function describeRepeat(examples: Example[]): Warning {
  const intents = intentsOf(examples);
  if (intents.length > 1) {
    const message = `The same sentence is labelled ${intents.join(" and ")}.`;
    return { kind: "Conflict", message, examples };
  }
  const markings = groups(examples, ({ text, slots }) =>
    JSON.stringify(slots.map((slot) => [slot.label, plain(slotValue(text, slot))])),
  );
  return markings.length > 1
    ? { kind: "Conflict", message: "The same sentence has different slots.", examples }
    : {
        kind: "Duplicate",
        message: `The same sentence is there ${examples.length} times.`,
        examples,
      };
}

/** Without case and punctuation. */
function plain(text: string): string {
  return text
    .toLowerCase()
    .replace(/[\p{P}\s]+/gu, " ")
    .trim();
}

function groups<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const byKey = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!byKey.get(key)?.push(item)) byKey.set(key, [item]);
  }
  return [...byKey.values()];
}
