import { beginWork, type Work } from "../../engine/scheduler.ts";
import type { Limits } from "../limits.ts";
import { invalidArgument, pastLimit } from "../status-errors.ts";

export const LANGUAGE_CODE = "en-US";
/** A call with more text than this waits behind dictation and speech. */
const URGENT_BYTES = 2000;
const URGENT_TEXTS = 16;
const QUOTED_CHARACTERS = 80;

/** A value from a request, short enough for a status message, which travels in a header. */
export function quoted(value: string): string {
  return JSON.stringify(
    value.length > QUOTED_CHARACTERS ? `${value.slice(0, QUOTED_CHARACTERS)}…` : value,
  );
}

/** "de" for "de-DE", "de_de" or "DE". */
export function languageOf(code: string): string {
  return /^([a-z]{2})(?:[-_][a-z]{2})?$/.exec(code.toLowerCase())?.[1] ?? code;
}

export function requireEnglish(field: string, code = ""): void {
  if (code && languageOf(code) !== "en") {
    throw invalidArgument(`${field} is ${quoted(code)}, but the only choice is ${LANGUAGE_CODE}.`);
  }
}

/** Checks all the text of a call against the limit, and gives the call its priority. */
export function beginTextWork(texts: readonly string[], limits: Limits, signal: AbortSignal): Work {
  const bytes = new TextEncoder().encode(texts.join("")).length;
  if (bytes > limits.nlpBytes) {
    throw pastLimit(
      `The call has ${bytes} bytes of text, and the limit is ${limits.nlpBytes}. Send it in parts.`,
    );
  }
  return beginWork(bytes > URGENT_BYTES || texts.length > URGENT_TEXTS ? "bulk" : "urgent", signal);
}

/** One text at a time, so that a large batch holds little memory and stops when it is cancelled. */
export async function inOrder<Text, T>(
  texts: readonly Text[],
  answer: (text: Text) => Promise<T>,
): Promise<T[]> {
  const results: T[] = [];
  for (const text of texts) results.push(await answer(text));
  return results;
}
