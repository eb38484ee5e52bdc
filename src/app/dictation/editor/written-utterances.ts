import { type ChangeDesc, StateEffect, StateField, Transaction } from "@codemirror/state";
import { mapRanges, type SpokenWord } from "./spoken-words.ts";

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** An utterance as it stands in the text, and what it replaced. */
export interface Written extends Range {
  readonly utterance: number;
  readonly replaced: string;
  /** Counted from the start of `replaced`. */
  readonly replacedWords: readonly SpokenWord[];
  /** The recogniser chose how it ends, and nobody has typed there since. */
  readonly hasGuessedEnding: boolean;
  /** It was spoken as a new sentence, which no full stop shows, since it lies inside a typed one. */
  readonly standsApart: boolean;
  /** Somebody has typed in it, or right beside it. */
  readonly isEdited: boolean;
}

const KEPT_UTTERANCES = 50;
/** The closing mark and the letter before it. */
const ENDING_CHARACTERS = 2;

/** The `userEvent` of all that speech does to a document. */
export const SPEECH = "speech";

export const noteWritten = StateEffect.define<Written>();

function replacesAll(changes: ChangeDesc, from: number, to: number): boolean {
  let found = false;
  changes.iterChangedRanges((changeFrom, changeTo) => {
    found ||= changeFrom <= from && changeTo >= to;
  });
  return found;
}

function afterTyping(written: Written, changes: ChangeDesc): Written {
  if (!changes.touchesRange(written.from, written.to)) return written;
  const isEndingTouched = changes.touchesRange(
    Math.max(0, written.to - ENDING_CHARACTERS),
    written.to,
  );
  return {
    ...written,
    isEdited: true,
    hasGuessedEnding: written.hasGuessedEnding && !isEndingTouched,
  };
}

/** The latest utterances, oldest first. */
export const writtenUtterances = StateField.define<readonly Written[]>({
  create: () => [],
  update(previous, transaction) {
    const { changes, effects } = transaction;
    // Whatever replaced a whole utterance, by undo or by hand, is not that utterance.
    const kept = previous
      .filter(({ from, to }) => !replacesAll(changes, from, to))
      .map((written) =>
        transaction.isUserEvent(SPEECH) ? written : afterTyping(written, changes),
      );
    const added = effects.find((effect) => effect.is(noteWritten))?.value;
    if (!added) return mapRanges(kept, changes);
    const others = mapRanges(kept, changes)
      // An utterance whose ending was corrected is noted again.
      .filter(({ from }) => from !== added.from)
      // A closing mark that a join replaced is now part of the later utterance.
      .map((each) =>
        each.from < added.from ? { ...each, to: Math.min(each.to, added.from) } : each,
      );
    return [...others, added].slice(-KEPT_UTTERANCES);
  },
});

/** When the text or the selection was last changed other than by speech, as `Date.now` gives it. */
export const editedAt = StateField.define<number>({
  create: () => 0,
  update(previous, transaction) {
    const isEdit = transaction.docChanged || transaction.selection !== undefined;
    return isEdit && !transaction.isUserEvent(SPEECH)
      ? (transaction.annotation(Transaction.time) ?? previous)
      : previous;
  },
});
