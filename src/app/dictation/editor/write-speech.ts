import { isolateHistory } from "@codemirror/commands";
import type { EditorState, Transaction } from "@codemirror/state";
import { endsSentence } from "../../../text/joins.ts";
import { type FittedText, fitText } from "../speech/fit-text.ts";
import type { Piece } from "../speech/parse-commands.ts";
import { vocabulary } from "../vocabulary/vocabulary.ts";
import { interim, showInterim, speechTarget } from "./interim.ts";
import { type SpokenWord, setWords, wordsBetween } from "./spoken-words.ts";
import { noteWritten, type Range, SPEECH, writtenUtterances } from "./written-utterances.ts";

/** An `EditorView` is one, and so is a document that is not on the screen. */
export interface Editable {
  readonly state: EditorState;
  dispatch(transaction: Transaction): void;
}

/** The recogniser's correction to the punctuation that ends an earlier utterance. */
interface Join {
  readonly previous: number;
  readonly mark: string;
}

interface WriteOptions {
  readonly utterance: number;
  /** In place of where the speech began. It leaves the view and any utterance in progress alone. */
  readonly place?: Range;
  readonly join?: Join;
}

const CONTEXT_CHARACTERS = 600;

export function fitAt(
  state: EditorState,
  { from, to }: Range,
  pieces: readonly Piece[],
  joinMark?: string,
): FittedText {
  return fitText(pieces, {
    before: state.sliceDoc(Math.max(0, from - CONTEXT_CHARACTERS), from),
    after: state.sliceDoc(to, to + CONTEXT_CHARACTERS),
    vocabulary: vocabulary.get(),
    joinMark,
  });
}

export function shiftWords(words: readonly SpokenWord[], by: number): SpokenWord[] {
  return words.map((word) => ({ ...word, from: word.from + by, to: word.to + by }));
}

/** Where the utterance that a join corrects ends, unless the user has made that ending their own. */
function correctableEnd(state: EditorState, join: Join | undefined): number | undefined {
  const last = state.field(writtenUtterances).at(-1);
  return last && last.utterance === join?.previous && last.hasGuessedEnding ? last.to : undefined;
}

/** Applies a join that came with no words. */
export function correctEnding(editor: Editable, join: Join): void {
  const { state } = editor;
  const last = state.field(writtenUtterances).at(-1);
  if (
    !last ||
    correctableEnd(state, join) === undefined ||
    /\S/.test(state.sliceDoc(last.to, state.doc.lineAt(last.to).to))
  )
    return;
  const { text, trimBefore } = fitAt(state, { from: last.to, to: last.to }, [], join.mark);
  const from = last.to - trimBefore;
  const isAtCursor = state.selection.main.empty && state.selection.main.to === last.to;
  editor.dispatch(
    state.update({
      changes: { from, to: last.to, insert: text },
      selection: isAtCursor ? { anchor: from + text.length } : undefined,
      effects: noteWritten.of({ ...last, to: from + text.length }),
      userEvent: SPEECH,
    }),
  );
}

/** Writes one utterance, with its join, as one step of the undo history. Returns what it wrote. */
export function writeSpeech(
  editor: Editable,
  pieces: readonly Piece[],
  { utterance, place, join }: WriteOptions,
): { text: string; words: SpokenWord[] } {
  const { state } = editor;
  const target = place ?? speechTarget(state);
  // Speech inside the user's own sentence must not end it.
  const isMidSentence = /^ *\p{Ll}/u.test(
    state.sliceDoc(target.to, target.to + CONTEXT_CHARACTERS),
  );
  const standsApart = isMidSentence && endsSentence(join?.mark ?? ".");
  const isJoined = correctableEnd(state, join) === target.from && !standsApart;
  const joinMark = isJoined ? join?.mark : undefined;
  const { text, words: fitted, trimBefore, trimAfter } = fitAt(state, target, pieces, joinMark);
  const lastPiece = pieces.at(-1);
  const [from, to] = [target.from - trimBefore, target.to + trimAfter];
  const end = from + text.length;
  const words = fitted.map(({ token: { startMs, endMs, doubtful, speaker }, ...range }) => ({
    ...range,
    utterance,
    startMs,
    endMs,
    ...(doubtful && { doubt: text.slice(range.from, range.to) }),
    ...(speaker !== undefined && { speaker }),
  }));
  const replacedWords = wordsBetween(state, from, to).filter(
    (word) => word.from >= from && word.to <= to,
  );
  const cursor = state.selection.main;
  const began = place ?? state.field(interim) ?? cursor;
  const follows = cursor.from >= began.from && cursor.to <= target.to;

  editor.dispatch(
    state.update({
      changes: { from, to, insert: text },
      selection: follows ? { anchor: end } : undefined,
      scrollIntoView: follows && !place,
      effects: [
        ...(place ? [] : [showInterim.of(null)]),
        setWords.of(shiftWords(words, from)),
        noteWritten.of({
          from,
          to: end,
          utterance,
          hasGuessedEnding: lastPiece?.kind === "word" && !lastPiece.token.origin,
          standsApart,
          isEdited: false,
          replaced: state.sliceDoc(from, to),
          replacedWords: shiftWords(replacedWords, -from),
        }),
      ],
      annotations: isolateHistory.of("full"),
      userEvent: SPEECH,
    }),
  );
  return { text, words: shiftWords(words, from) };
}
