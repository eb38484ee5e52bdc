import type { Engine } from "../../engine.ts";
import type { Work } from "../../scheduler.ts";
import { forecastWords } from "./punctuate.ts";
import { capitalised, partsOf, recased } from "./written-word.ts";

/** Low, because the entity model can overrule a wrong capital but finds no name without one. */
const NAME_THRESHOLD = 0.25;
/** A capital that does not open a sentence and is not the pronoun. */
const DELIBERATE_CAPITAL = /[^\s.?!"“]\s{1,8}["“(]?(?!I\b)\p{Lu}/u;

/**
 * Capitalises the names in a text whose case says nothing, and leaves any other as it is.
 * Every character keeps its offset.
 */
export async function restoreCase(engine: Engine, text: string, work: Work): Promise<string> {
  if (DELIBERATE_CAPITAL.test(text) && /\p{Ll}/u.test(text)) return text;
  const words = text.match(/\S+/g) ?? ([] as string[]);
  const parts = partsOf(words);
  const forecasts = await forecastWords(engine, parts, work);
  for (const [at, { index, before, core, after }] of parts.entries()) {
    const cased = recased(core, forecasts[at], NAME_THRESHOLD);
    words[index] = before + (at === 0 ? capitalised(cased) : cased) + after;
  }
  let next = 0;
  return text.replace(/\S+/g, () => words[next++]);
}
