import { splitSentences } from "../../../text/sentences.ts";
import type { PhonemeRun, SpeechRun } from "../../../text/ssml/speech-run.ts";
import { EngineError } from "../../engine-error.ts";
import type { Dictionary } from "./dictionary.ts";
import { readIpa } from "./ipa.ts";
import { appendWords, type Word } from "./words.ts";

/** Words up to the end of a sentence or to a `<break>`, and the silence that is added after them. */
export interface Passage {
  readonly words: readonly Word[];
  pauseMs: number;
}

const PARAGRAPH_PAUSE_MS = 400;
const MAX_BREAKS_MS = 10 * 60 * 1000;
const BLANK_LINE = /^[^\S\n]*\n[^\S\n]*\n/;

/** Normalises a request's runs into what is to be said. */
export function writeScript(runs: readonly SpeechRun[], dictionary: Dictionary): Passage[] {
  checkBreaks(runs);
  // Sentences are found in the whole text, since a tag may stand anywhere in one.
  const whole = runs.map((run) => ("text" in run ? run.text : "")).join("");
  const sentenceEnds = splitSentences(whole).map(({ end }) => end);
  const passages: Passage[] = [];
  let words: Word[] = [];
  const close = (pauseMs: number, mark?: string) => {
    const [lastWord, lastPassage] = [words.at(-1), passages.at(-1)];
    if (lastWord) lastWord.mark ??= mark;
    if (lastWord || (!lastPassage && !mark)) passages.push({ words, pauseMs });
    else if (lastPassage) lastPassage.pauseMs += pauseMs;
    words = [];
  };
  let offset = 0;
  let sentence = 0;
  for (const run of runs) {
    if (run.kind === "break") close(run.ms);
    if (run.kind === "boundary") close(run.of === "paragraph" ? PARAGRAPH_PAUSE_MS : 0, ".");
    if (run.kind === "phoneme") words.push(phonemeWord(run));
    if (!("text" in run)) continue;
    let from = 0;
    for (; sentenceEnds[sentence] <= offset + run.text.length; sentence++) {
      const end = sentenceEnds[sentence];
      if (run.kind === "text") appendWords(words, run, [from, end - offset], dictionary);
      const isParagraphEnd =
        sentence < sentenceEnds.length - 1 && BLANK_LINE.test(whole.slice(end));
      close(isParagraphEnd ? PARAGRAPH_PAUSE_MS : 0, ".");
      from = end - offset;
    }
    if (run.kind === "text") appendWords(words, run, [from, run.text.length], dictionary);
    offset += run.text.length;
  }
  close(0, ".");
  if (passages.every((passage) => passage.words.length === 0)) checkUnspoken(whole, passages);
  return passages;
}

function phonemeWord({ text, ipa, start, end, prosody }: PhonemeRun): Word {
  const phonemes = readIpa(ipa, `The <phoneme> at character ${start + 1}`);
  return { text: text.trim(), start, end, prosody, pronunciation: { phonemes } };
}

function checkBreaks(runs: readonly SpeechRun[]): void {
  const totalMs = runs.reduce((sum, run) => sum + (run.kind === "break" ? run.ms : 0), 0);
  if (totalMs > MAX_BREAKS_MS) {
    const cause = `The breaks add up to ${totalMs / 1000} s`;
    throw new EngineError("limit", `${cause}. The limit is ${MAX_BREAKS_MS / 1000} s.`);
  }
}

/** Marks and emoji alone are a silence, since voice agents send them as sentences of their own. */
function checkUnspoken(text: string, passages: readonly Passage[]): void {
  if (text.trim() === "" && passages.length === 0) {
    throw new EngineError("invalid-input", "text is empty. Send some words to speak.");
  }
  const letter = /\p{L}/u.exec(text)?.[0];
  if (letter) {
    const cause = `text has nothing to speak: "${letter}" is not in the Latin script`;
    throw new EngineError("invalid-input", `${cause}, and the voices read only English.`);
  }
}
