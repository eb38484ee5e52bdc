import { decodeText } from "./decode-text.ts";
import { readDomainFile } from "./domain-file.ts";
import { DOMAIN_LIMITS, DomainError, type Example, slotValue } from "./example.ts";
import { isRecord } from "./json-rows.ts";
import type { LineMessage } from "./reading.ts";
import { declaresFormat, readJsonList, writeJsonList } from "./versioned-json.ts";

const SUITE_FORMAT = { format: "rivulet-suite", version: 1, list: "cases" };

/** Slots are compared by their words, since backends differ on offsets and on letter case. */
export interface SlotValue {
  readonly label: string;
  readonly value: string;
}

export interface Outcome {
  /** Empty when nothing matches. */
  readonly intent: string;
  readonly slots: readonly SlotValue[];
}

export interface ScoredOutcome extends Outcome {
  readonly score: number;
  /** The domain that answered, by the name that a request would use. */
  readonly domain: string;
}

/** A sentence, and what `AnalyzeIntent` must make of it. */
export interface SuiteCase {
  readonly text: string;
  /** Empty lets the domain detector choose. */
  readonly domain: string;
  readonly previousIntent?: string;
  /** Empty expects no match. */
  readonly intent: string;
  /** Without the list, any slots pass. */
  readonly slots?: readonly SlotValue[];
}

export function caseOf({ text, intent, slots }: Example, domain: string): SuiteCase {
  const values = slots.map((slot) => ({ label: slot.label, value: slotValue(text, slot) }));
  return { text, domain, intent, slots: values };
}

export function casesOf(examples: readonly Example[], domain: string): SuiteCase[] {
  // A file that marks no slot at all says nothing about slots.
  const marksSlots = examples.some((example) => example.slots.length > 0);
  return examples
    .map((example) => caseOf(example, domain))
    .map(({ slots, ...rest }) => (marksSlots ? { ...rest, slots } : rest));
}

export const isSuiteText = (text: string) => declaresFormat(text, SUITE_FORMAT);

export const isSuiteFile = (bytes: Uint8Array) => isSuiteText(decodeText(bytes).text);

/** Reads our suite format, or a domain file whose examples become cases of `domain`. */
export function readSuiteFile(
  fileName: string,
  bytes: Uint8Array,
  domain: string,
): { cases: SuiteCase[]; problems: LineMessage[]; notes: LineMessage[] } {
  if (!isSuiteFile(bytes)) {
    const { examples, problems, notes } = readDomainFile(fileName, bytes);
    return { cases: casesOf(examples, domain), problems, notes };
  }
  const { text, note } = decodeText(bytes);
  const rows = readJsonList(text, SUITE_FORMAT);
  if (rows.length === 0) throw new DomainError("The suite has no cases.");
  if (rows.length > DOMAIN_LIMITS.examples) {
    throw new DomainError(`The suite has more than the limit of ${DOMAIN_LIMITS.examples} cases.`);
  }
  const cases: SuiteCase[] = [];
  const problems: LineMessage[] = [];
  for (const { row, line } of rows) {
    try {
      cases.push(readCase(row, domain));
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      problems.push({ line: line(), message: error.message });
    }
  }
  return { cases, problems, notes: note ? [note] : [] };
}

export function readCase(row: unknown, defaultDomain = ""): SuiteCase {
  if (!isRecord(row)) throw new DomainError('The case is not an object with "text" and "intent".');
  const { text, domain = defaultDomain, previousIntent, intent, slots, ...others } = row;
  // A misspelt "slots" would otherwise turn its check off in silence.
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new DomainError(
      `"${unknown}" is none of text, domain, previousIntent, intent and slots.`,
    );
  }
  if (asString(text, "text").trim() === "") throw new DomainError('"text" is empty.');
  if (slots !== undefined && !Array.isArray(slots)) throw new DomainError('"slots" is not a list.');
  return {
    text: asString(text, "text"),
    domain: asString(domain, "domain"),
    ...(previousIntent ? { previousIntent: asString(previousIntent, "previousIntent") } : {}),
    intent: asString(intent, "intent"),
    ...(slots && {
      slots: slots.map((slot) => ({
        label: asString(slot?.label, "label"),
        value: asString(slot?.value, "value"),
      })),
    }),
  };
}

function asString(value: unknown, field: string): string {
  if (typeof value === "string") return value;
  throw new DomainError(`"${field}" is missing, or is not a string.`);
}

export function writeSuiteFile(cases: readonly SuiteCase[]): string {
  return writeJsonList(SUITE_FORMAT, [...cases]);
}
