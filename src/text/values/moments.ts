import type { ParsedResult } from "chrono-node";
import { casual } from "chrono-node/en";

/** Every date and time has one of these. Most texts have none, and looking costs less than parsing. */
const CUE =
  /\d|day|night|noon|morning|evening|tomorrow|tmr|week|month|year|hour|min|sec|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun|now)/;

/** The dates and times of a text in lower case. They lie ahead, unless the text says otherwise. */
export function parseMoments(text: string, now: Date): ParsedResult[] {
  if (!CUE.test(text)) return [];
  return casual.parse(text, now, { forwardDate: !/\b(last|past|ago)\b/.test(text) });
}
