import type { Transaction } from "@codemirror/state";
import { createState } from "../../src/app/dictation/editor/create-state.ts";
import type { Editable } from "../../src/app/dictation/editor/write-speech.ts";
import { applyFinal } from "../../src/app/dictation/live/apply-speech.ts";
import { tokenise } from "../../src/app/dictation/speech/tokens.ts";

/** An editor with no view. In `marked`, one `|` is the cursor and two enclose the selection. */
export function editorWith(marked = ""): Editable {
  const [before, selected = "", ...after] = marked.split("|");
  const start = createState({ text: marked.replaceAll("|", ""), words: [] });
  const head = before.length + (after.length > 0 ? selected.length : 0);
  const editor = {
    state: start.update({ selection: { anchor: before.length, head } }).state,
    dispatch(transaction: Transaction) {
      editor.state = transaction.state;
    },
  };
  return editor;
}

let utterance = 0;

/** A final whose words take half a second each. The recogniser doubts those that end in `~`. */
export function say(editor: Editable, transcript: string, { startMs = 0, commands = true } = {}) {
  const words = transcript.split(" ").map((text, index) => ({
    text: text.replace("~", ""),
    startMs: startMs + 500 * index,
    endMs: startMs + 500 * (index + 1),
    confidence: text.includes("~") ? -2 : -0.01,
  }));
  const tokens = tokenise(transcript.replaceAll("~", ""), words, { startMs, endMs: startMs });
  return applyFinal(editor, tokens, { utterance: ++utterance, commands });
}

export function type(editor: Editable, text: string): void {
  const { state } = editor;
  editor.dispatch(state.update(state.replaceSelection(text), { userEvent: "input.type" }));
}

export function textOf({ state }: Editable): string {
  return state.doc.toString();
}
