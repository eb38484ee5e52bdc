import { ABBREVIATION, closingMark, endsSentence, withClosingMark } from "../../../text/joins.ts";
import { fitCase, placeInSentence } from "./capitals.ts";
import type { Mark } from "./commands.ts";
import { lineBreak } from "./line-break.ts";
import type { Piece } from "./parse-commands.ts";
import { splitMarks, type Token, UNSPACED_SCRIPT } from "./tokens.ts";

interface Place {
  /** Some of the text on each side. */
  readonly before: string;
  readonly after: string;
  readonly vocabulary: readonly string[];
  /** The recogniser's correction to the punctuation that `before` ends with. */
  readonly joinMark?: string;
}

export interface FittedText {
  /** How many characters on each side `text` replaces as well. */
  readonly trimBefore: number;
  readonly trimAfter: number;
  readonly text: string;
  /** Where each word, less its marks, lies in `text`. */
  readonly words: readonly { from: number; to: number; token: Token }[];
}

function needsSpace(left: string, right: string): boolean {
  if (!left || !right || /^[\s.,;:!?…)\]”’—]/.test(right)) return false;
  if (/(?:[\s([“‘—/]|\S-|(?:^|[\s([])["'])$/.test(left.slice(-2)) || /^["'](?:\W|$)/.test(right))
    return false;
  return !UNSPACED_SCRIPT.test(left.slice(-1)) && !UNSPACED_SCRIPT.test(right[0]);
}

/** Drops the mark that the recogniser guessed at the pause before a mark that was spoken. */
function makeRoom(text: string, mark: Mark, lastWasSpoken: boolean): string {
  if (mark.joins === "right") return text;
  const trimmed = text.replace(/[ \t]+$/, "");
  if (lastWasSpoken || mark.text.includes("\n")) return trimmed;
  if (/[”)]/.test(mark.text)) return trimmed.replace(/,$/, "");
  if (mark.text !== "." && ABBREVIATION.test(trimmed)) return trimmed;
  return trimmed.replace(/[.,;:!?…]+$/, "");
}

/** A mark or a line break that is spoken next needs no correction, unless a sentence lacks its end. */
function joined(before: string, joinMark: string | undefined, first: Piece | undefined): string {
  if (joinMark === undefined) return before;
  if (first?.kind !== "mark") return withClosingMark(before, joinMark);
  const lacksEnd = first.text.includes("\n") && !endsSentence(closingMark(before));
  return lacksEnd ? withClosingMark(before, joinMark) : before;
}

function commonLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

function sentenceGoesOn({ before, after }: Place): boolean {
  if (/^[ \t]*[\p{Ll}.,;:!?]/u.test(after)) return true;
  return placeInSentence(before) === "middle" && /^[ \t]*\S/.test(after);
}

/** Writes an utterance between two texts, with the spaces, capitals and marks that suit them. */
export function fitText(pieces: readonly Piece[], place: Place): FittedText {
  const { before, after, vocabulary } = place;
  const words: { from: number; to: number; token: Token }[] = [];
  let text = joined(before, place.joinMark, pieces[0]);
  let kept = commonLength(before, text);

  for (const [index, piece] of pieces.entries()) {
    const [last, next] = [pieces[index - 1], pieces[index + 1]];
    if (piece.kind === "mark") {
      text = makeRoom(text, piece, last?.kind === "mark");
      if (piece.text.includes("\n")) text = lineBreak(text, piece);
      else
        text +=
          piece.joins === "right" && needsSpace(text, piece.text) ? ` ${piece.text}` : piece.text;
      kept = Math.min(kept, commonLength(before, text));
      continue;
    }
    const { token } = piece;
    const follows = last?.kind === "word";
    const neighbours = {
      before: text,
      next: next?.kind === "word" ? next.token.text : "",
      vocabulary,
    };
    const keepsCase = token.origin || (follows && !token.needsCase);
    const word = keepsCase ? token.text : fitCase(token.text, neighbours);
    if (follows ? !token.glued : needsSpace(text, word)) text += " ";
    const { opening, core } = token.origin ? { opening: "", core: word } : splitMarks(word);
    const from = text.length + opening.length;
    if (core && token.origin !== "replacement") words.push({ from, to: from + core.length, token });
    text += word;
  }

  const endsInWord = pieces.at(-1)?.kind === "word";
  if (endsInWord && sentenceGoesOn(place) && !ABBREVIATION.test(text)) {
    text = text.replace(/^[.,;:!?]/.test(after) ? /[.,!?…。]+$/ : /[.。]+$/, "");
    kept = Math.min(kept, text.length);
  }
  let trimAfter = text.endsWith("\n") ? after.search(/[^ \t]|$/) : 0;
  if (needsSpace(text, after)) text += " ";
  const opener = /^[ \t]*\p{Ll}(?!\p{Lu})/u.exec(after)?.[0];
  if (opener && !endsInWord && placeInSentence(text) === "start") {
    text += opener.slice(trimAfter).toUpperCase();
    trimAfter = opener.length;
  }

  return {
    trimBefore: before.length - kept,
    trimAfter,
    text: text.slice(kept),
    words: words.map(({ from, to, token }) => ({ from: from - kept, to: to - kept, token })),
  };
}
