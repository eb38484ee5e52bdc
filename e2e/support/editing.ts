import type { Transaction } from "@codemirror/state";
import { createState } from "../../src/app/dictation/editor/create-state.ts";
import type { Editable } from "../../src/app/dictation/editor/write-speech.ts";
import { applyFinal, type FinalOptions } from "../../src/app/dictation/live/apply-speech.ts";
import type { WritingStyle } from "../../src/app/dictation/speech/to-actions.ts";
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

export const DEFAULT_STYLE: WritingStyle = {
  languageCode: "en-US",
  commands: true,
  removeFillers: true,
  automaticPunctuation: true,
  replacements: [],
};

interface Saying extends Partial<WritingStyle>, Pick<FinalOptions, "lateSince" | "atEnd"> {
  startMs?: number;
  /** The correction to the end of the last final. */
  joinMark?: string;
}

let utterance = 0;

/** A final whose words take half a second each. The recogniser doubts those that end in `~`. */
export function say(editor: Editable, transcript: string, saying: Saying = {}) {
  const { startMs = 0, joinMark, lateSince, atEnd, ...style } = saying;
  const words = transcript.split(" ").map((text, index) => ({
    text: text.replace("~", ""),
    startMs: startMs + 500 * index,
    endMs: startMs + 500 * (index + 1),
    confidence: text.includes("~") ? -2 : -0.01,
  }));
  const tokens = tokenise(transcript.replaceAll("~", ""), words, { startMs, endMs: startMs });
  const options = { previous: utterance, utterance: ++utterance, lateSince, atEnd };
  const applied = applyFinal(
    editor,
    { tokens, joinMark },
    { ...options, style: { ...DEFAULT_STYLE, ...style } },
  );
  return { ...applied, utterance };
}

export function type(editor: Editable, text: string): void {
  const { state } = editor;
  editor.dispatch(state.update(state.replaceSelection(text), { userEvent: "input.type" }));
}

export function textOf({ state }: Editable): string {
  return state.doc.toString();
}
