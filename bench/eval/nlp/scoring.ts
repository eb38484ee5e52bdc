import type { Client } from "@connectrpc/connect";
import type {
  RivaLanguageUnderstanding,
  TokenClassValue,
} from "../../../src/gen/riva/proto/riva_nlp_pb.ts";

/** What each part of the evaluation is given. */
export interface Bench {
  readonly client: Client<typeof RivaLanguageUnderstanding>;
  /** The rows of a JSON Lines file below the data folder. */
  read<T>(path: string): Promise<T[]>;
  readonly folder: string;
}

/** A line of the report. Values and goals are percentages. */
export interface Figure {
  readonly set: string;
  readonly measure: string;
  readonly value: number;
  readonly goal?: number;
  /** For a figure of which less is better. */
  readonly limit?: number;
}

/** In UTF-16 units, with the end exclusive, as in the data files. */
export interface Labelled {
  readonly label: string;
  readonly start: number;
  readonly end: number;
}

export function labelledSpans(text: string, values: readonly TokenClassValue[]): Labelled[] {
  const characters = [...text];
  const offsetOf = (codePoints: number) => characters.slice(0, codePoints).join("").length;
  return values.map(({ label: [{ className }], span: [{ start, end }] }) => ({
    label: className,
    start: offsetOf(start),
    end: offsetOf(end + 1),
  }));
}

export function meanPercent(values: readonly (number | boolean)[]): number {
  return (100 * values.reduce<number>((sum, value) => sum + Number(value), 0)) / values.length;
}

/** Micro-averaged over all rows. A span counts only if its label and both ends are right. */
export function spanF1(
  expected: readonly (readonly Labelled[])[],
  found: readonly (readonly Labelled[])[],
): number {
  const keys = (rows: typeof found) =>
    rows.flatMap((spans, row) =>
      spans.map(({ label, start, end }) => `${row} ${start} ${end} ${label}`),
    );
  const wanted = new Set(keys(expected));
  const given = keys(found);
  return (200 * given.filter((key) => wanted.has(key)).length) / (wanted.size + given.length);
}

function answerWords(answer: string): string[] {
  const plain = answer.toLowerCase().replace(/[!-/:-@[-`{-~]/g, "");
  return plain.split(/\s+/).filter((word) => !/^(?:an?|the|)$/.test(word));
}

/** SQuAD's measure, from 0 to 1: the words that two answers share, articles and marks aside. */
export function answerF1(expected: string, found: string): number {
  const [wanted, given] = [answerWords(expected), answerWords(found)];
  const total = wanted.length + given.length;
  let shared = 0;
  for (const word of given) {
    const index = wanted.indexOf(word);
    if (index >= 0) shared += wanted.splice(index, 1).length;
  }
  return total === 0 ? 1 : (2 * shared) / total;
}
