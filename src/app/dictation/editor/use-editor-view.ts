import { EditorView } from "@codemirror/view";
import { type RefObject, useLayoutEffect, useState } from "react";
import type { OpenDocument } from "../documents/open-document.ts";

/** Shows a document in `parent`. The document owns the state, and the view follows it. */
export function useEditorView(
  document: OpenDocument,
  parent: RefObject<HTMLElement | null>,
): EditorView | undefined {
  const [view, setView] = useState<EditorView>();
  useLayoutEffect(() => {
    const created = new EditorView({
      state: document.state,
      parent: parent.current ?? undefined,
      scrollTo: EditorView.scrollIntoView(document.state.selection.main, { y: "center" }),
      dispatchTransactions: (transactions) => transactions.forEach(document.dispatch),
    });
    document.onTransaction = (transaction) => created.update([transaction]);
    setView(created);
    return () => {
      document.onTransaction = undefined;
      created.destroy();
    };
  }, [document, parent]);
  return view;
}
