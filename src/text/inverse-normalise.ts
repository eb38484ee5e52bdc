import { writeDate } from "./written/date.ts";
import { writeDigitString } from "./written/digit-string.ts";
import { writeElectronic } from "./written/electronic.ts";
import { writeMeasure } from "./written/measure.ts";
import { writeMoney } from "./written/money.ts";
import { writeModelName, writeTitle } from "./written/name.ts";
import { writeNumber, writeOrdinal } from "./written/number.ts";
import { writePair } from "./written/pair.ts";
import { writeRange } from "./written/range.ts";
import { writeTime } from "./written/time.ts";
import { longest, Tokens } from "./written/tokens.ts";

/** The written form of the input words from `from` up to `to`, which is exclusive. */
export interface WrittenWord {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

/** The reading that covers the most words wins, and this order settles a tie. */
const GRAMMARS = [
  writeElectronic,
  writeMoney,
  writeMeasure,
  writeOrdinal,
  writeNumber,
  writeDigitString,
  writeTime,
  writeDate,
  writePair,
  writeRange,
  writeModelName,
  writeTitle,
];

/**
 * Writes numbers, dates, times, money, measures and addresses as people type them. The words may be
 * lower-case or cased and punctuated, and may have digits already. Each is in exactly one result.
 */
export function inverseNormaliseWords(words: readonly string[]): WrittenWord[] {
  const tokens = new Tokens(words);
  const written: { text: string; from: number; to: number; isChanged: boolean }[] = [];
  for (let at = 0; at < tokens.all.length; ) {
    const reading = longest(...GRAMMARS.map((grammar) => grammar(tokens, at)));
    let next = reading?.next ?? at + 1;
    // "p.m." also ends the sentence.
    if (reading?.text.endsWith(".") && tokens.key(next) === ".") next++;
    if (tokens.all[at].word >= (written.at(-1)?.to ?? 0)) {
      written.push({ text: "", from: tokens.all[at].word, to: 0, isChanged: false });
    }
    const current = written[written.length - 1];
    current.text += reading?.text ?? tokens.text(at);
    current.to = tokens.all[next - 1].word + 1;
    current.isChanged ||= reading !== undefined;
    at = next;
  }
  return written.map(({ text, from, to, isChanged }) => ({
    text: isChanged ? text : words[from],
    from,
    to,
  }));
}

/** The same for running text. White space becomes single spaces. */
export function inverseNormalise(text: string): string {
  return inverseNormaliseWords(text.match(/\S+/g) ?? [])
    .map((word) => word.text)
    .join(" ");
}
