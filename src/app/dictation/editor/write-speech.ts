import { isolateHistory } from "@codemirror/commands";
import {
  type ChangeDesc,
  type EditorState,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import { type FittedText, fitText } from "../speech/fit-text.ts";
import type { Piece } from "../speech/parse-commands.ts";
import { vocabulary } from "../vocabulary/vocabulary.ts";
import { interim, showInterim, speechTarget } from "./interim.ts";
import { mapRanges, type SpokenWord, setWords, wordsBetween } from "./spoken-words.ts";

/** An `EditorView` is one, and so is a document that is not on the screen. */
export interface Editable {
  readonly state: EditorState;
  dispatch(transaction: Transaction): void;
}

interface Range {
  readonly from: number;
  readonly to: number;
}

/** An utterance as it stands in the text, and what it replaced. */
interface Written extends Range {
  readonly replaced: string;
  /** Counted from the start of `replaced`. */
  readonly replacedWords: readonly SpokenWord[];
}

const CONTEXT_CHARACTERS = 600;
const SCRATCHABLE_UTTERANCES = 50;

const noteWritten = StateEffect.define<Written>();

function replacesAll(changes: ChangeDesc, from: number, to: number): boolean {
  let found = false;
  changes.iterChangedRanges((changeFrom, changeTo) => {
    found ||= changeFrom <= from && changeTo >= to;
  });
  return found;
}

export const writtenUtterances = StateField.define<readonly Written[]>({
  create: () => [],
  update(previous, { changes, effects }) {
    // Whatever replaced a whole utterance, by undo or by hand, is not that utterance.
    const kept = previous.filter(({ from, to }) => !replacesAll(changes, from, to));
    const added = effects.flatMap((effect) => (effect.is(noteWritten) ? [effect.value] : []));
    return [...mapRanges(kept, changes), ...added].slice(-SCRATCHABLE_UTTERANCES);
  },
});

export function fitAt(
  state: EditorState,
  { from, to }: Range,
  pieces: readonly Piece[],
): FittedText {
  return fitText(pieces, {
    before: state.sliceDoc(Math.max(0, from - CONTEXT_CHARACTERS), from),
    after: state.sliceDoc(to, to + CONTEXT_CHARACTERS),
    vocabulary: vocabulary.get(),
  });
}

function shift(words: readonly SpokenWord[], by: number): SpokenWord[] {
  return words.map((word) => ({ ...word, from: word.from + by, to: word.to + by }));
}

/**
 * Writes one utterance as one step of the undo history: where the speech began, or at `place`,
 * which leaves the view and any utterance in progress alone. Returns what it wrote.
 */
export function writeSpeech(
  editor: Editable,
  pieces: readonly Piece[],
  utterance: number,
  place?: Range,
): { text: string; words: SpokenWord[] } {
  const { state } = editor;
  const target = place ?? speechTarget(state);
  const { text, words: fitted, trimBefore, trimAfter } = fitAt(state, target, pieces);
  const [from, to] = [target.from - trimBefore, target.to + trimAfter];
  const end = from + text.length;
  const words = fitted.map(({ token: { startMs, endMs, doubtful }, ...range }) => ({
    ...range,
    utterance,
    startMs,
    endMs,
    ...(doubtful && { doubt: text.slice(range.from, range.to) }),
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
        setWords.of(shift(words, from)),
        noteWritten.of({
          from,
          to: end,
          replaced: state.sliceDoc(from, to),
          replacedWords: shift(replacedWords, -from),
        }),
      ],
      annotations: isolateHistory.of("full"),
      userEvent: "speech",
    }),
  );
  return { text, words: shift(words, from) };
}

/** Takes out the last utterance that is still there, and leaves what was typed since. */
export function scratchLastUtterance(editor: Editable): boolean {
  const { state } = editor;
  const last = state.field(writtenUtterances).at(-1);
  if (!last) return false;
  const { from, to, replaced, replacedWords } = last;
  editor.dispatch(
    state.update({
      changes: { from, to, insert: replaced },
      effects: setWords.of(shift(replacedWords, from)),
      annotations: isolateHistory.of("full"),
    }),
  );
  return true;
}
