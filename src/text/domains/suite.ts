import { TURN_STATES } from "../conversation/turn.ts";
import { decodeText } from "./decode-text.ts";
import { refuseOthers } from "./dialog.ts";
import { readDomainFile } from "./domain-file.ts";
import { DOMAIN_LIMITS, DomainError, type Example, slotValue } from "./example.ts";
import { isRecord } from "./json-rows.ts";
import type { LineMessage } from "./reading.ts";
import { declaresFormat, parseJson, readJsonList, writeJsonList } from "./versioned-json.ts";

/** Version 1 has typed cases only, and their slots have no roles. */
const SUITE_FORMAT = { format: "rivulet-suite", version: 2, list: "cases" };

export const MAX_TURNS = 200;

/** Slots are compared by their words, since backends differ on offsets and on letter case. */
export interface SlotValue {
  readonly label: string;
  readonly value: string;
  /** A slot that is expected without one may have any. */
  readonly role?: string;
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
export interface TypedCase {
  readonly text: string;
  /** Empty lets the domain detector choose. */
  readonly domain: string;
  readonly previousIntent?: string;
  /** Empty expects no match. */
  readonly intent: string;
  /** Without the list, any slots pass. */
  readonly slots?: readonly SlotValue[];
}

/** The same for a recording. `text` is what is said in it, and is empty where nobody wrote that. */
export interface AudioCase extends TypedCase {
  /** The recording's path, from the suite's folder. */
  readonly audio: string;
}

/** One sentence, with one expected result. */
export type SentenceCase = TypedCase | AudioCase;

/** One thing that the user says, and where the conversation must then stand. */
export interface CaseTurn extends Pick<TypedCase, "text" | "intent" | "slots"> {
  /** What recognition also took it for. */
  readonly rival?: string;
  // Each of the rest is checked where it is given.
  readonly state?: (typeof TURN_STATES)[number];
  readonly asked?: string;
  readonly reply?: string;
}

export interface ConversationCase {
  readonly domain: string;
  readonly turns: readonly CaseTurn[];
}

/** Version 1 gave its cases no tag, so each later kind is known by a field that only it has. */
export type SuiteCase = SentenceCase | ConversationCase;

export const isConversationCase = (one: SuiteCase): one is ConversationCase => "turns" in one;

export const isAudioCase = (one: SuiteCase): one is AudioCase => "audio" in one;

export const isTypedCase = (one: SuiteCase): one is TypedCase =>
  !isAudioCase(one) && !isConversationCase(one);

export function nameOfCase(one: SuiteCase): string {
  if (isConversationCase(one)) return one.turns.map(({ text }) => text).join(" → ");
  return one.text || (isAudioCase(one) ? one.audio : "");
}

/** The recordings that the cases name, each once. */
export function audioOf(cases: readonly SuiteCase[]): string[] {
  return [...new Set(cases.filter(isAudioCase).map(({ audio }) => audio))];
}

/** Scores under which a domain has no match, by its name. */
export type Thresholds = ReadonlyMap<string, number>;

export interface SuiteReading {
  readonly cases: SuiteCase[];
  /** Those that the suite was made with, where they are not the domains' defaults. */
  readonly thresholds?: Thresholds;
  readonly problems: LineMessage[];
  readonly notes: LineMessage[];
}

export function caseOf({ text, intent, slots }: Example, domain: string): TypedCase {
  const values = slots.map((slot) => ({
    label: slot.label,
    value: slotValue(text, slot),
    ...(slot.role && { role: slot.role }),
  }));
  return { text, domain, intent, slots: values };
}

export function casesOf(examples: readonly Example[], domain: string): TypedCase[] {
  // A file that marks no slot at all says nothing about slots.
  const marksSlots = examples.some((example) => example.slots.length > 0);
  return examples
    .map((example) => caseOf(example, domain))
    .map(({ slots, ...rest }) => (marksSlots ? { ...rest, slots } : rest));
}

export const isSuiteText = (text: string) => declaresFormat(text, SUITE_FORMAT);

export const isSuiteFile = (bytes: Uint8Array) => isSuiteText(decodeText(bytes).text);

/** Reads our suite format, or a domain file whose examples become cases of `domain`. */
export function readSuiteFile(fileName: string, bytes: Uint8Array, domain: string): SuiteReading {
  if (!isSuiteFile(bytes)) {
    const { examples, problems, notes } = readDomainFile(fileName, bytes);
    return { cases: casesOf(examples, domain), problems, notes };
  }
  const { text, note } = decodeText(bytes);
  const file = parseJson(text);
  const rows = readJsonList(text, SUITE_FORMAT, file);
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
  return { cases, thresholds: readThresholds(file), problems, notes: note ? [note] : [] };
}

function readThresholds(file: unknown): Thresholds {
  const given = (isRecord(file) && file.thresholds) || {};
  const entries = Object.entries(given);
  const isScore = (value: unknown) => typeof value === "number" && value >= 0 && value <= 1;
  if (isRecord(given) && entries.every(([, value]) => isScore(value))) {
    return new Map(entries as [string, number][]);
  }
  throw new DomainError('"thresholds" must give scores from 0 to 1, as in {"coffee": 0.5}.');
}

function readCase(row: unknown, defaultDomain: string): SuiteCase {
  if (!isRecord(row)) throw new DomainError('The case is not an object with "text" and "intent".');
  return ("turns" in row ? readConversationCase : readSentenceCase)(row, defaultDomain);
}

export function readConversationCase(
  row: Record<string, unknown>,
  defaultDomain = "",
): ConversationCase {
  const { domain = defaultDomain, turns, ...others } = row;
  refuseOthers(others, "domain and turns");
  if (!Array.isArray(turns) || turns.length === 0 || turns.length > MAX_TURNS) {
    throw new DomainError(`"turns" must be a list of 1 to ${MAX_TURNS} turns.`);
  }
  return { domain: asString(domain, "domain"), turns: turns.map(readTurn) };
}

function readTurn(row: unknown): CaseTurn {
  if (!isRecord(row)) throw new DomainError('A turn is not an object with "text" and "intent".');
  const { text, rival, state, asked, intent, slots, reply, ...others } = row;
  refuseOthers(others, "text, rival, state, asked, intent, slots and reply");
  const { domain: _, ...sentence } = readSentenceCase({ text, intent, slots });
  if (sentence.text.length > DOMAIN_LIMITS.dialogCharacters) {
    throw new DomainError(`A turn is longer than ${DOMAIN_LIMITS.dialogCharacters} characters.`);
  }
  const known = TURN_STATES.find((each) => each === String(state).trim().toLowerCase());
  if (state !== undefined && !known) {
    throw new DomainError(`"state" is none of ${TURN_STATES.join(", ")}.`);
  }
  const given = Object.entries({ rival, asked, reply }).filter(([, value]) => value !== undefined);
  const texts = given.map(([field, value]) => [field, asString(value, field)]);
  return { ...sentence, ...(known && { state: known }), ...Object.fromEntries(texts) };
}

export function readSentenceCase(row: Record<string, unknown>, defaultDomain = ""): SentenceCase {
  const { audio, domain = defaultDomain, previousIntent, intent, slots, text, ...others } = row;
  // A misspelt "slots" would otherwise turn its check off in silence.
  refuseOthers(others, "text, audio, domain, previousIntent, intent and slots");
  const isTyped = audio === undefined;
  if (isTyped && asString(text, "text").trim() === "") throw new DomainError('"text" is empty.');
  if (!isTyped && asString(audio, "audio").trim() === "") {
    throw new DomainError('"audio" is empty. Give the path of a recording.');
  }
  if (slots !== undefined && !Array.isArray(slots)) throw new DomainError('"slots" is not a list.');
  return {
    text: asString(text ?? "", "text"),
    ...(!isTyped && { audio: asString(audio, "audio") }),
    domain: asString(domain, "domain"),
    ...(previousIntent ? { previousIntent: asString(previousIntent, "previousIntent") } : {}),
    intent: asString(intent, "intent"),
    ...(slots && {
      slots: slots.map((slot) => ({
        label: asString(slot?.label, "label"),
        value: asString(slot?.value, "value"),
        ...(slot.role && { role: asString(slot.role, "role") }),
      })),
    }),
  };
}

function asString(value: unknown, field: string): string {
  if (typeof value === "string") return value;
  throw new DomainError(`"${field}" is missing, or is not a string.`);
}

/** Writes the earliest version that holds the cases, so that more programs read it. */
export function writeSuiteFile(cases: readonly SuiteCase[], thresholds?: Thresholds): string {
  const isPlain = (one: SuiteCase) => isTypedCase(one) && !one.slots?.some(({ role }) => role);
  const version = cases.every(isPlain) ? 1 : SUITE_FORMAT.version;
  const others = thresholds?.size ? { thresholds: Object.fromEntries(thresholds) } : {};
  return writeJsonList({ ...SUITE_FORMAT, version }, [...cases], others);
}
