import type { EditorState } from "@codemirror/state";
import { toCues } from "../../../text/cues.ts";
import { DOCX_MEDIA_TYPE, toDocx } from "../../../text/docx.ts";
import { speechTurns, toRttm } from "../../../text/rttm.ts";
import { toSrt, toVtt } from "../../../text/subtitles.ts";
import type { Details } from "../documents/document-format.ts";
import { titleOf } from "../documents/title.ts";
import { wordsBetween } from "../editor/spoken-words.ts";
import {
  hasSeveralSpeakers,
  labelledParts,
  labelledText,
  nameOf,
  turnsOf,
} from "../speakers/turns.ts";
import { timedText } from "./timed-text.ts";

export type ExportFormat = keyof typeof FORMATS;

function cuesOf(state: EditorState) {
  const words = timedText(state);
  if (words.length === 0) {
    throw new Error(
      "Subtitles need the times of spoken words, and this document has only typed ones.",
    );
  }
  return toCues(words);
}

/** Only the first paragraph of a turn has its speaker. */
function paragraphsOf(state: EditorState) {
  return labelledParts(state).flatMap(({ text, name, startMs }) =>
    text
      .trim()
      .split(/\n\s*\n/)
      .map((paragraph, index) => ({
        text: paragraph,
        speaker: index === 0 ? name : undefined,
        startMs,
      })),
  );
}

function whoSpokeWhen(state: EditorState, { recording }: Details): string {
  const words = timedText(state, true).filter(
    ({ speaker, startMs }) => speaker !== undefined && startMs < (recording?.durationMs ?? 0),
  );
  if (!recording || words.length === 0) {
    throw new Error("RTTM says who spoke when in a recording, and this document has no speakers.");
  }
  return toRttm(speechTurns(words), recording.name.replace(/\.\w+$/, ""));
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
  const blocks = paragraphsOf(state).map(({ text, speaker }) => {
    const label = speaker ? `**${escapeMarkdown(speaker)}:** ` : "";
    return label + text.split("\n").map(escapeMarkdown).join("  \n");
  });
  return `${[...(title.trim() ? [`# ${escapeMarkdown(title)}`] : []), ...blocks].join("\n\n")}\n`;
}

function toJson(state: EditorState, details: Details): string {
  const text = state.doc.toString();
  const isLabelled = hasSeveralSpeakers(state);
  const turns = turnsOf(state).map(({ name, from, to, startMs, endMs }) => ({
    speaker: name,
    from,
    to,
    startMs,
    endMs,
  }));
  const exported = {
    version: 1,
    title: titleOf(details.title, text),
    createdAt: new Date(details.createdAt).toISOString(),
    text,
    words: wordsBetween(state).map(
      ({ from, to, startMs, endMs, utterance, doubt, speaker: tag }) => {
        const word = text.slice(from, to);
        const speaker = isLabelled && tag !== undefined ? nameOf(state, tag) : undefined;
        return {
          text: word,
          from,
          to,
          startMs,
          endMs,
          utterance,
          doubtful: doubt === word,
          speaker,
        };
      },
    ),
    turns: isLabelled ? turns : undefined,
  };
  return `${JSON.stringify(exported, null, 2)}\n`;
}

const FORMATS = {
  txt: { type: "text/plain", write: (state: EditorState) => `${labelledText(state).trimEnd()}\n` },
  md: { type: "text/markdown", write: toMarkdown },
  docx: {
    type: DOCX_MEDIA_TYPE,
    write: (state: EditorState, { title }: Details) => toDocx(title.trim(), paragraphsOf(state)),
  },
  srt: { type: "application/x-subrip", write: (state: EditorState) => toSrt(cuesOf(state)) },
  vtt: { type: "text/vtt", write: (state: EditorState) => toVtt(cuesOf(state)) },
  rttm: { type: "text/plain", write: whoSpokeWhen },
  json: { type: "application/json", write: toJson },
};

export function exportDocument(format: ExportFormat, state: EditorState, details: Details) {
  const { type, write } = FORMATS[format];
  const name = `${titleOf(details.title, state.doc.toString())}.${format}`;
  return { name, type, content: write(state, details) };
}
