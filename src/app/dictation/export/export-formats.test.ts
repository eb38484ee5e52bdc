import { expect, test } from "vitest";
import { editorWith, say, type } from "../../../../e2e/support/editing.ts";
import type { Editable } from "../editor/write-speech.ts";
import { type ExportFormat, exportDocument } from "./export-formats.ts";

function exported(editor: Editable, format: ExportFormat, title = "") {
  return exportDocument(format, editor.state, { title, createdAt: 0, updatedAt: 0 });
}

function dictated(): Editable {
  const editor = editorWith("Typed heading\n");
  say(editor, "Hello Sam~.", { startMs: 1000 });
  say(editor, "See you", { startMs: 3_600_000 });
  type(editor, " <soon>!");
  return editor;
}

test("subtitles have the words' times, and the text as it was edited", () => {
  expect(exported(dictated(), "vtt").content).toBe(
    "WEBVTT\n\n00:00:01.000 --> 00:00:02.000\nHello Sam.\n\n01:00:00.000 --> 01:00:01.000\nSee you &lt;soon&gt;!\n",
  );
  expect(exported(dictated(), "srt").content).toMatch(
    /^1\n00:00:01,000 --> 00:00:02,000\nHello Sam\.\n\n2\n/,
  );
});

test("subtitles are refused for text that has no times", () => {
  expect(() => exported(editorWith("Typed."), "srt")).toThrow("only typed ones");
});

test("JSON has each spoken word with its place, time and doubt", () => {
  const { version, text, words } = JSON.parse(exported(dictated(), "json").content);
  expect([version, text]).toEqual([1, "Typed heading\nHello Sam. See you <soon>!"]);
  expect(words[1]).toMatchObject({
    text: "Sam",
    from: 20,
    to: 23,
    startMs: 1500,
    endMs: 2000,
    doubtful: true,
  });
});

test("Markdown keeps text as text, and lines as lines", () => {
  const editor = editorWith("1. a *b* <i> & c\n- d\n\n    # e");
  expect(exported(editor, "md", "My_notes").content).toBe(
    "# My\\_notes\n\n1\\. a \\*b\\* \\<i\\> & c  \n\\- d\n\n\\# e\n",
  );
});

test("a file is named after the title, or else the first words", () => {
  expect(exported(dictated(), "txt", "Letter").name).toBe("Letter.txt");
  expect(exported(dictated(), "txt").name).toBe("Typed heading.txt");
});
