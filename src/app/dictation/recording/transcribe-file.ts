import { openRecording, transcribeRecording, type Utterance } from "../../../client/index.ts";
import { closingMark, endsSentence } from "../../../text/joins.ts";
import { pageClient } from "../../backend/page-client.ts";
import type { OpenDocument } from "../documents/open-document.ts";
import { showNewDocument, shownDocument } from "../documents/workspace.ts";
import { writeSpeech } from "../editor/write-speech.ts";
import { keepRecording } from "../listening/kept-audio.ts";
import { applyFinal } from "../live/apply-speech.ts";
import { dictation } from "../live/dictation.ts";
import { recognitionOptions, writingStyle } from "../live/recognition-options.ts";
import { newUtteranceId } from "../live/speech-writer.ts";
import { loadEverydayWords } from "../speech/everyday-words.ts";
import { finalTokens } from "../speech/final-tokens.ts";
import { type Piece, parseCommands } from "../speech/parse-commands.ts";
import type { WritingStyle } from "../speech/to-actions.ts";

/** What a recording turned out to hold. */
export interface Findings {
  hasWords: boolean;
  /** Those that were written as words. */
  commandCount: number;
  otherLanguage?: string;
}

/** A paragraph ends with the first sentence that takes it past this length. */
const PARAGRAPH_CHARACTERS = 400;
const NEW_PARAGRAPH: Piece = { kind: "mark", text: "\n\n", joins: "both" };

/** Writes a recording's utterances one after another at the end of its document. */
function appender(document: OpenDocument, style: WritingStyle): (final: Utterance) => void {
  const first = newUtteranceId();
  let previous: number | undefined;
  return (final) => {
    const utterance = newUtteranceId();
    const { doc } = document.state;
    const { text } = doc.lineAt(doc.length);
    const mark = final.joinMark ?? closingMark(text);
    if (text.length > PARAGRAPH_CHARACTERS && endsSentence(mark) && final.text !== "") {
      const join = previous === undefined ? undefined : { previous, mark };
      writeSpeech(document, [NEW_PARAGRAPH], {
        utterance,
        join,
        place: { from: doc.length, to: doc.length },
      });
    }
    const heard = { tokens: finalTokens(final), joinMark: final.joinMark };
    applyFinal(document, heard, { utterance, previous, style, atEnd: true, lateSince: first });
    previous = utterance;
  };
}

function commandsIn(utterance: Utterance): number {
  const pieces = parseCommands(finalTokens(utterance)).flatMap((action) =>
    action.kind === "write" ? action.pieces : [],
  );
  return pieces.filter((piece) => piece.kind === "mark").length;
}

/** A recording has a document to itself, so that the document's times are the file's. */
function chooseDocument(): OpenDocument {
  const shown = shownDocument.get();
  const isFree =
    shown?.state.doc.length === 0 &&
    !shown.details.get().recording &&
    dictation.get().kind === "idle";
  return isFree ? shown : showNewDocument();
}

/** Writes a recording's words as they come. Commands and replacements apply only if it `isDictation`. */
export async function transcribeFile(
  file: File,
  isDictation: boolean,
  onProgress: (progress: { documentId: string; doneMs: number; durationMs: number }) => void,
  signal: AbortSignal,
): Promise<Findings> {
  const [recording] = await Promise.all([openRecording(file), loadEverydayWords().catch(() => {})]);
  try {
    signal.throwIfAborted();
    const { durationMs } = recording;
    const document = chooseDocument();
    document.describe({
      title: document.details.get().title || file.name.replace(/\.\w+$/, ""),
      recording: { name: file.name, bytes: file.size, durationMs },
    });
    keepRecording(document.id, file);
    onProgress({ documentId: document.id, doneMs: 0, durationMs });

    const style = { ...writingStyle(), ...(!isDictation && { commands: false, replacements: [] }) };
    const append = appender(document, style);
    const findings: Findings = { hasWords: false, commandCount: 0 };
    for await (const { utterances, doneMs } of transcribeRecording(
      pageClient(),
      recording.samples(),
      recognitionOptions(style),
      signal,
    )) {
      for (const utterance of utterances) {
        append(utterance);
        findings.hasWords ||= utterance.text !== "";
        findings.otherLanguage ??= utterance.otherLanguage;
        if (!isDictation) findings.commandCount += commandsIn(utterance);
      }
      onProgress({ documentId: document.id, doneMs, durationMs });
    }
    return findings;
  } finally {
    recording.close();
  }
}
