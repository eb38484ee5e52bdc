import type { EditorState } from "@codemirror/state";
import { useEffect, useState } from "react";
import type { OpenDocument } from "../documents/open-document.ts";
import { wordsDiffer } from "../editor/spoken-words.ts";
import { speakerNames } from "../speakers/speaker-names.ts";

const REST_MS = 200;

/** A document's text, words and names once typing rests, for views that have to read all of them. */
export function useRestingState(document: OpenDocument): EditorState {
  const [state, setState] = useState(document.state);
  useEffect(() => {
    let seen = document.state;
    let timer: ReturnType<typeof setTimeout> | undefined;
    setState(seen);
    const unsubscribe = document.editorState.subscribe(() => {
      const [before, now] = [seen, document.state];
      seen = now;
      const isRenamed = now.field(speakerNames) !== before.field(speakerNames);
      if (now.doc === before.doc && !isRenamed && !wordsDiffer(now, before)) return;
      clearTimeout(timer);
      timer = setTimeout(() => setState(now), REST_MS);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [document]);
  return state;
}
