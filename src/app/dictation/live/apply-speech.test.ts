import { redo, undo } from "@codemirror/commands";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_STYLE, editorWith, say, textOf, type } from "../../../../e2e/support/editing.ts";
import { doubtsBetween } from "../editor/doubts.ts";
import { interim } from "../editor/interim.ts";
import { wordsBetween } from "../editor/spoken-words.ts";
import { wordCount } from "../editor/word-count.ts";
import type { Editable } from "../editor/write-speech.ts";
import { settleWord } from "../review/settle-word.ts";
import { tokenise } from "../speech/tokens.ts";
import { applyInterim } from "./apply-speech.ts";

function hear(editor: Editable, text: string, before = "") {
  const [previous, tokens] = [before, text].map((each) =>
    tokenise(each, [], { startMs: 0, endMs: 0 }),
  );
  applyInterim(editor, previous, tokens, DEFAULT_STYLE);
}

const select = (editor: Editable, anchor: number, head = anchor) =>
  editor.dispatch(editor.state.update({ selection: { anchor, head } }));
const spokenText = ({ state }: Editable) =>
  wordsBetween(state).map(({ from, to }) => state.sliceDoc(from, to));

test("an interim result is no part of the text, and words that came twice are stable", () => {
  const editor = editorWith();
  hear(editor, "The quick brown fox.", "The quick, round.");
  expect(textOf(editor)).toBe("");
  expect(editor.state.field(interim)?.stableWords).toBe(2);
});

test("speech lands where it began, while the user types elsewhere", () => {
  const editor = editorWith("One.\nThree.|");
  hear(editor, "Four");
  select(editor, 4);
  type(editor, " Tw");
  say(editor, "Four.");
  type(editor, "o.");
  expect(textOf(editor)).toBe("One. Two.\nThree. Four.");
});

test("what is typed during an utterance follows it, and keeps the cursor", () => {
  const editor = editorWith("One. ");
  hear(editor, "Two");
  type(editor, "Thr");
  say(editor, "Two.");
  type(editor, "ee.");
  expect(textOf(editor)).toBe("One. Two. Three.");
});

test("speech does not split the word that was being typed when it began", () => {
  const editor = editorWith("Hel");
  hear(editor, "Two");
  type(editor, "lo");
  say(editor, "Sam.");
  expect(textOf(editor)).toBe("Hello Sam.");
});

test("speech does not replace what was typed over its selection", () => {
  const editor = editorWith("|Old.|");
  hear(editor, "Spoken");
  type(editor, "Typed.");
  say(editor, "Spoken.");
  expect(textOf(editor)).toBe("Spoken. Typed.");
});

test("undo takes back one utterance, and redo returns it with its times and doubts", () => {
  const editor = editorWith();
  say(editor, "One two.");
  say(editor, "Three four~.", { startMs: 5000 });
  undo(editor);
  expect([textOf(editor), spokenText(editor)]).toEqual(["One two.", ["One", "two"]]);
  redo(editor);
  expect(doubtsBetween(editor.state)).toMatchObject([{ doubt: "four", startMs: 5500 }]);
});

test("scratch that puts back what the utterance replaced, and leaves later typing", () => {
  const editor = editorWith();
  say(editor, "Red wine.");
  select(editor, 0, 3);
  say(editor, "White.");
  select(editor, editor.state.doc.length);
  type(editor, " Typed.");
  say(editor, "Scratch that.");
  expect([textOf(editor), spokenText(editor)]).toEqual(["Red wine. Typed.", ["Red", "wine"]]);
});

test("scratch that never takes text that was not spoken", () => {
  const editor = editorWith("|Typed.|");
  say(editor, "Spoken.");
  undo(editor);
  expect(say(editor, "Scratch that.").report).toBe("Nothing to scratch.");
  expect(textOf(editor)).toBe("Typed.");

  const retyped = editorWith();
  say(retyped, "Spoken.");
  select(retyped, 0, 7);
  type(retyped, "Pasted.");
  say(retyped, "Scratch that.");
  expect(textOf(retyped)).toBe("Pasted.");
});

test("a doubt ends when the word is edited or settled, and the word keeps its time", () => {
  const editor = editorWith();
  say(editor, "Kil~ Kenny~ is wet~.");
  settleWord(editor, { from: 0, to: 9, text: "Kilkenny" });
  select(editor, 13, 14);
  type(editor, "i");
  expect(textOf(editor)).toBe("Kilkenny is wit.");
  expect(doubtsBetween(editor.state)).toEqual([]);
  expect(wordsBetween(editor.state)[0]).toMatchObject({ from: 0, to: 8, startMs: 0, endMs: 1000 });
});

test("the word count stays true through any edits", () => {
  const edit = fc.record({
    from: fc.nat(12),
    length: fc.nat(3),
    insert: fc.string({ unit: fc.constantFrom(..."a \n") }),
  });
  fc.assert(
    fc.property(fc.array(fc.array(edit, { maxLength: 3 })), (steps) => {
      const editor = editorWith();
      for (const step of steps) {
        const within = (position: number) => Math.min(position, editor.state.doc.length);
        const changes = step.map(({ from, length, insert }) => ({
          from: within(from),
          to: within(from + length),
          insert,
        }));
        editor.dispatch(editor.state.update({ changes }));
      }
      expect(editor.state.field(wordCount)).toBe(textOf(editor).split(/\s/).filter(Boolean).length);
    }),
  );
});
