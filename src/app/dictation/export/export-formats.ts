import type { EditorState } from "@codemirror/state";
import { toCues } from "../../../text/cues.ts";
import { toSrt, toVtt } from "../../../text/subtitles.ts";
import type { Details } from "../documents/document-format.ts";
import { titleOf } from "../documents/title.ts";
import { type SpokenWord, wordsBetween } from "../editor/spoken-words.ts";

export type ExportFormat = keyof typeof FORMATS;

/**
 * Each spoken word as it reads now, with its marks and whatever was typed beside it on its line.
 * A line that was only typed has no time, and is left out.
 */
function timedText(state: EditorState): (SpokenWord & { text: string })[] {
  const words = wordsBetween(state);
  const starts = words.map(({ from }, index) => {
    const line = state.doc.lineAt(from);
    const earlier = words[index - 1]?.to ?? -1;
    if (earlier < line.from) return line.from;
    return from - (/(?<=\s)\S*$/.exec(state.sliceDoc(earlier, from))?.[0].length ?? 0);
  });
  return words.map((word, index) => {
    const end = Math.min(starts[index + 1] ?? Infinity, state.doc.lineAt(word.to).to);
    return { ...word, text: state.sliceDoc(starts[index], end).trim() };
  });
}

function cuesOf(state: EditorState) {
  const words = timedText(state).sort((a, b) => a.startMs - b.startMs);
  if (words.length === 0) {
    throw new Error(
      "Subtitles need the times of spoken words, and this document has only typed ones.",
    );
  }
  return toCues(words);
}

/** The text shows in Markdown as it does here: no character of it becomes markup. */
function escapeMarkdown(line: string): string {
  return line
    .trim()
    .replace(/[\\`*_[\]<>#|~]|&(?=#?\w+;)/g, "\\$&")
    .replace(/^[-+=]/, "\\$&")
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");
}

function toMarkdown(state: EditorState, { title }: Details): string {
  const paragraphs = state.doc
    .toString()
    .trim()
    .split(/\n\s*\n/);
  const blocks = paragraphs.map((lines) => lines.split("\n").map(escapeMarkdown).join("  \n"));
  return `${[...(title.trim() ? [`# ${escapeMarkdown(title)}`] : []), ...blocks].join("\n\n")}\n`;
}

function toJson(state: EditorState, details: Details): string {
  const text = state.doc.toString();
  const exported = {
    version: 1,
    title: titleOf(details.title, text),
    createdAt: new Date(details.createdAt).toISOString(),
    text,
    words: wordsBetween(state).map(({ from, to, startMs, endMs, utterance, doubt }) => {
      const word = text.slice(from, to);
      return { text: word, from, to, startMs, endMs, utterance, doubtful: doubt === word };
    }),
  };
  return `${JSON.stringify(exported, null, 2)}\n`;
}

const FORMATS = {
  txt: { type: "text/plain", write: (state: EditorState) => `${state.doc.toString().trimEnd()}\n` },
  md: { type: "text/markdown", write: toMarkdown },
  srt: { type: "application/x-subrip", write: (state: EditorState) => toSrt(cuesOf(state)) },
  vtt: { type: "text/vtt", write: (state: EditorState) => toVtt(cuesOf(state)) },
  json: { type: "application/json", write: toJson },
};

export function exportDocument(format: ExportFormat, state: EditorState, details: Details) {
  const { type, write } = FORMATS[format];
  const name = `${titleOf(details.title, state.doc.toString())}.${format}`;
  return { name, type, content: write(state, details) };
}
