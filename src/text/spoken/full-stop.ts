import { sentenceEndsAt } from "../lexicon/abbreviations.ts";
import type { Context } from "./rule.ts";

/** Gives back the full stop that an abbreviation took with it, where that also ended the sentence. */
export function keepFullStop(spoken: string, written: string, { before, after }: Context): string {
  const standsAlone = /^\s*$/.test(before + after);
  return written.endsWith(".") && !standsAlone && sentenceEndsAt(after, 0) ? `${spoken}.` : spoken;
}
