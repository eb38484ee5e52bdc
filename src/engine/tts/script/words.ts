import { normaliseWithOffsets } from "../../../text/normalise.ts";
import type { Prosody } from "../../../text/ssml/prosody.ts";
import type { SourceSpan, TextRun } from "../../../text/ssml/speech-run.ts";
import type { Dictionary, Pronunciation } from "./dictionary.ts";

/** A word as it will be read, with the place in the request that it came from. */
export interface Word extends SourceSpan {
  readonly text: string;
  readonly prosody: Prosody;
  pronunciation?: Pronunciation;
  /** The punctuation after the word that is heard as a pause. */
  mark?: string;
}

/** espeak-ng cuts off a word that is much longer, so such a word is read in pieces. */
const MAX_WORD_LETTERS = 30;
const LETTER = "[a-zA-Z0-9À-ÖØ-öø-ſ]";
const WORD = `${LETTER}{1,${MAX_WORD_LETTERS}}(?:'${LETTER}{1,6}){0,2}`;
const WORD_OR_MARK = new RegExp(`(${WORD})|\\.{3}|--|(?<!\\S)-(?!\\S)|[,.;:!?—–()。]`, "g");
/** What the voices know in place of other marks. */
const MARKS: Readonly<Record<string, string>> = {
  ...{ "...": "…", "。": ".", "(": ",", ")": "," },
  ...{ "--": "—", "-": "—", "–": "—" },
};
const WEAKEST_MARKS = ",—";

/** Folds styled and rarely accented letters to plain ones. What is left of other scripts is skipped. */
function fold(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/[^\0-ſ]/gu, (character) => character.normalize("NFD"))
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/[’ʼ]/g, "'")
    .replace(/ß/g, "ss");
}

/** The words of `text` that the voices can read. */
export function readableWords(text: string): string[] {
  return fold(text).match(new RegExp(WORD, "g")) ?? [];
}

/** Adds the words of a part of a run to `words`. A mark at its start goes to the word before. */
export function appendWords(
  words: Word[],
  run: TextRun,
  [from, to]: readonly [number, number],
  dictionary: Dictionary,
): void {
  const { prosody } = run;
  const appendNormalised = (start: number, end: number) => {
    for (const token of normaliseWithOffsets(run.text.slice(start, end))) {
      const span = run.sourceSpan(start + token.start, start + token.end);
      const isSpeltOut = token.text.includes(" ");
      for (const [piece, text] of fold(token.text).matchAll(WORD_OR_MARK)) {
        if (text === undefined) {
          addMark(words.at(-1), MARKS[piece] ?? piece);
        } else {
          // espeak-ng would take the letter for the article.
          const letter = isSpeltOut && text === "A" ? { phonemes: ["ˈeɪ"] } : undefined;
          words.push({ text, ...span, prosody, pronunciation: letter ?? dictionary.lookUp(text) });
        }
      }
    }
  };
  let done = from;
  for (const match of dictionary.matches(run.text.slice(from, to))) {
    const start = from + match.start;
    const ending = /^['’]s\b/.exec(run.text.slice(from + match.end, to))?.[0] ?? "";
    appendNormalised(done, start);
    done = from + match.end + ending.length;
    const pronunciation = ending ? possessive(match.pronunciation) : match.pronunciation;
    const text = run.text.slice(start, done);
    words.push({ text, ...run.sourceSpan(start, done), prosody, pronunciation });
  }
  appendNormalised(done, to);
}

function addMark(word: Word | undefined, mark: string): void {
  if (word && WEAKEST_MARKS.includes(word.mark ?? ",")) word.mark = mark;
}

function possessive(pronunciation: Pronunciation): Pronunciation {
  if ("spelling" in pronunciation) return { spelling: `${pronunciation.spelling}'s` };
  const { phonemes } = pronunciation;
  const last = phonemes.at(-1) ?? "";
  const voiced = /[szʃʒ]$/.test(last) ? ["ɪ", "z"] : ["z"];
  return { phonemes: [...phonemes, ...(/[ptkfθ]$/.test(last) ? ["s"] : voiced)] };
}
