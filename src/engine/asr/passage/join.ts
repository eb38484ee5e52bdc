import { closingMark, endsSentence, leadsOn, withClosingMark } from "../../../text/joins.ts";
import { endsInDigitString, isDigits } from "../format/digit-groups.ts";
import { type Transcript, textOf, type Word, wordsOf } from "../recogniser.ts";
import { endingIn } from "./hearing.ts";
import { asOpening, opensSentence } from "./letter-case.ts";
import { LONG_PAUSE_MS } from "./shorten-pauses.ts";

/** How the last final ended. */
export interface Ending {
  /** The punctuation that went out with it. None did if it seemed unfinished. */
  readonly sentMark: string;
  /** What it ends with if no more speech belongs to its sentence. */
  readonly fullMark: string;
  /** It ends in digits that were said one by one, so more of that number may follow. */
  readonly isDigits: boolean;
  /** It ends in a word such as "the", so what follows belongs to its sentence. */
  readonly leadsOn: boolean;
}

export interface Joined<T> {
  readonly transcript: T;
  /** The punctuation that is to end the last final. Unset if that stands as it went out. */
  readonly joinMark: string | undefined;
  readonly ending: Ending;
}

export interface JoinOptions {
  /** The client puts `joinMark` in place of what went out. Others can only add to their text. */
  readonly canCorrect: boolean;
  /** The speaker has stopped, so the sentence is over however it sounds. */
  readonly isLast: boolean;
}

/** A final that is less likely than this to end its sentence goes out with no closing mark. */
const LEAST_END_PROBABILITY = 0.75;
/** The same once the next words are known. Under a half, since Whisper likes a comma for a full stop. */
const LEAST_JOIN_END_PROBABILITY = 0.2;
/** No sentence ends in these, unless it is a question. */
const NEEDS_MORE =
  /(?:^|\s)(?:a|an|the|my|your|our|their|its|and|or|but|nor|of|from|into|than|because|if|whose|as|um|uh|i|i'm|i've|i'll|very)$/i;

export function isOpen({ sentMark, fullMark }: Ending): boolean {
  return sentMark !== fullMark;
}

/** Gives a final the capital and the closing mark that its place in the passage calls for. */
export function join<T extends Transcript>(
  transcript: T,
  last: Ending | undefined,
  { canCorrect, isLast }: JoinOptions,
): Joined<T> {
  const words = wordsOf(transcript);
  const joinMark =
    last && (canCorrect || isOpen(last)) ? markBefore(transcript, last, canCorrect) : undefined;
  const endsInDigits = endsInDigitString(words) || (last?.isDigits === true && isDigits(words));
  const isOpening = joinMark === undefined || endsSentence(joinMark);
  const isFinished = isLast || (!endsInDigits && soundsFinished(transcript, isOpening));
  const fitted = (each: readonly Word[]) =>
    endingIn(isOpening ? asOpening(each) : each, isFinished ? fullMarkOf(each) : "");
  const fullMark = fullMarkOf(words);
  return {
    transcript: {
      ...transcript,
      hypotheses: transcript.hypotheses.map((each) => ({
        ...each,
        words: fitted(endedAtPauses(each.words)),
      })),
    },
    joinMark,
    ending: {
      sentMark: isFinished ? fullMark : "",
      fullMark,
      isDigits: endsInDigits,
      leadsOn: transcript.language === "en" && leadsOn(textOf(words)),
    },
  };
}

/** A long pause inside a segment is a join too, and is judged as one. */
function endedAtPauses(words: readonly Word[]): Word[] {
  const endsAt = (index: number) =>
    words[index] &&
    words[index + 1] &&
    !leadsOn(words[index].text) &&
    words[index + 1].startMs - words[index].endMs >= LONG_PAUSE_MS &&
    (words[index].endProbability ?? 0) >= LEAST_JOIN_END_PROBABILITY;
  return words.flatMap((word, index) => {
    const opened = endsAt(index - 1) ? asOpening([word]) : [word];
    return endsAt(index) ? endingIn(opened, fullMarkOf(opened)) : opened;
  });
}

function markBefore(transcript: Transcript, last: Ending, canCorrect: boolean): string {
  const { joinMark, joinEndProbability = 0 } = transcript;
  const words = wordsOf(transcript);
  if (last.isDigits && isDigits(words)) return "";
  if (joinMark === undefined) return last.fullMark;
  if (last.leadsOn) return "";
  // Whether it was a question shows best in its own audio.
  if (endsSentence(joinMark)) return last.fullMark.includes("?") ? last.fullMark : joinMark;
  if (joinMark === ":") return joinMark;
  if (joinEndProbability >= LEAST_JOIN_END_PROBABILITY || opensSentence(words[0]))
    return last.fullMark;
  // A comma is not worth opening the next final with.
  return canCorrect ? joinMark : "";
}

function soundsFinished(transcript: Transcript, isOpening: boolean): boolean {
  const words = wordsOf(transcript);
  const text = textOf(words);
  if (closingMark(text).includes("?")) return true;
  if (transcript.language === "en" && NEEDS_MORE.test(withClosingMark(text, ""))) return false;
  const isAnswer = isOpening && words.length === 1;
  return (words.at(-1)?.endProbability ?? 1) >= (isAnswer ? 0 : LEAST_END_PROBABILITY);
}

/** A script that has no full stop of ours gets none. */
export function fullMarkOf(words: readonly Word[]): string {
  const text = textOf(words);
  const mark = closingMark(text);
  if (endsSentence(mark)) return mark;
  return /[\p{sc=Latin}\p{sc=Cyrillic}\d%]$/u.test(text.slice(0, text.length - mark.length))
    ? "."
    : mark;
}
