import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { useCallback, useEffect, useState } from "react";
import type { OpenDocument } from "../documents/open-document.ts";
import { doubtsBetween } from "../editor/doubts.ts";
import type { SpokenWord } from "../editor/spoken-words.ts";
import { notify } from "../notices.ts";
import { dictationOptions } from "../preferences.ts";

interface Reviewed {
  readonly word: SpokenWord;
  readonly takesFocus: boolean;
}

function selectedDoubt(state: EditorState): SpokenWord | undefined {
  const { from, to } = state.selection.main;
  if (!dictationOptions.get().underlineDoubts) return undefined;
  return doubtsBetween(state, from, from).find((word) => word.from <= from && word.to >= to);
}

/** The doubtful word that the user pressed, selected or stepped to with F8. */
export function useReviewedWord(document: OpenDocument, view: EditorView | undefined) {
  const [reviewed, setReviewed] = useState<Reviewed>();
  const close = useCallback(() => setReviewed(undefined), []);

  const next = useCallback(() => {
    const { state } = document;
    const doubts = doubtsBetween(state);
    const word = doubts.find(({ from }) => from >= state.selection.main.to) ?? doubts[0];
    notify("review", word ? undefined : { tone: "info", message: "No word is in doubt." });
    if (!word) return;
    document.dispatch(
      state.update({ selection: { anchor: word.from, head: word.to }, scrollIntoView: true }),
    );
    setReviewed({ word, takesFocus: true });
  }, [document]);

  useEffect(() => {
    if (!view) return;
    const listening = new AbortController();
    const { signal } = listening;
    const look = () => {
      const word = selectedDoubt(document.state);
      setReviewed(word && { word, takesFocus: false });
    };
    // Speech that lands further on must not take the card from under the user's hands.
    const unlessDisturbed = (current: Reviewed | undefined) =>
      current &&
      doubtsBetween(document.state, current.word.from, current.word.to).some(
        ({ from }) => from === current.word.from,
      )
        ? current
        : undefined;
    let { doc, selection } = document.state;
    const unsubscribe = document.editorState.subscribe(() => {
      const hasChanged = document.state.doc !== doc;
      const hasMoved = !document.state.selection.eq(selection);
      ({ doc, selection } = document.state);
      if (hasChanged && !view.hasFocus) setReviewed(unlessDisturbed);
      else if (hasChanged || (hasMoved && selection.main.empty)) close();
      else if (hasMoved) look();
    });
    view.contentDOM.addEventListener("click", look, { signal });
    addEventListener(
      "keydown",
      (event) => {
        if (event.key === "F8") next();
      },
      { signal },
    );
    return () => {
      unsubscribe();
      listening.abort();
    };
  }, [document, view, next, close]);

  return { reviewed, next, close };
}
