import { StateField, type Text } from "@codemirror/state";

/** Counts where words start. Whether one starts at a place depends on one character before it. */
function countStarts(doc: Text, from: number, to: number): number {
  const text = (from > 0 ? "" : " ") + doc.sliceString(Math.max(0, from - 1), to);
  return text.match(/\s\S/g)?.length ?? 0;
}

/** Kept up from each edit alone, so that a long document costs no more than a short one. */
export const wordCount = StateField.define<number>({
  create: ({ doc }) => countStarts(doc, 0, doc.length),
  update(previous, { changes, startState, newDoc }) {
    let count = previous;
    changes.iterChangedRanges((fromBefore, toBefore, from, to) => {
      count +=
        countStarts(newDoc, from, to + 1) - countStarts(startState.doc, fromBefore, toBefore + 1);
    });
    return count;
  },
});
