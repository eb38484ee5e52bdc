import {
  cursorDocEnd,
  cursorDocStart,
  cursorPageDown,
  cursorPageUp,
  insertNewline,
  redo,
  selectAll,
  selectDocEnd,
  selectDocStart,
  selectPageDown,
  selectPageUp,
  undo,
} from "@codemirror/commands";
import { findClusterBreak } from "@codemirror/state";
import { type Command, keymap } from "@codemirror/view";

/** Deletes the selection, or one character beside the cursor. */
function deleting(forward: boolean): Command {
  return (view) => {
    const { state } = view;
    let { from, to } = state.selection.main;
    if (from === to) {
      const line = state.doc.lineAt(from);
      // Backwards, a combining mark goes by itself, as in the system's own text fields.
      const next = line.from + findClusterBreak(line.text, from - line.from, forward, forward);
      const step = next === from ? (forward ? 1 : -1) : next - from;
      [from, to] = [
        Math.max(0, from + Math.min(0, step)),
        Math.min(state.doc.length, to + Math.max(0, step)),
      ];
    }
    view.dispatch({
      changes: { from, to },
      scrollIntoView: true,
      userEvent: forward ? "delete.forward" : "delete.backward",
    });
    return true;
  };
}

/**
 * For an editor of prose: the keys that must see the whole text. The browser handles the rest in the system's own way.
 * CodeMirror's standard keymap is for code, and would bring its parsers to the first screen.
 */
export const textKeys = keymap.of([
  { key: "Enter", run: insertNewline, shift: insertNewline },
  { key: "Backspace", run: deleting(false), shift: deleting(false) },
  { key: "Delete", run: deleting(true) },
  { key: "Mod-a", run: selectAll },
  { key: "Mod-Home", mac: "Cmd-ArrowUp", run: cursorDocStart, shift: selectDocStart },
  { key: "Mod-End", mac: "Cmd-ArrowDown", run: cursorDocEnd, shift: selectDocEnd },
  { key: "PageUp", run: cursorPageUp, shift: selectPageUp },
  { key: "PageDown", run: cursorPageDown, shift: selectPageDown },
  { key: "Mod-z", run: undo, shift: redo, preventDefault: true },
  { key: "Ctrl-y", mac: "Cmd-y", run: redo, preventDefault: true },
]);
