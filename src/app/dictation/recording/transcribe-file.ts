import { pageBackend } from "../../../client/page-backend.ts";
import { transcribeRecording } from "../../../client/transcribe-recording.ts";
import type { OpenDocument } from "../documents/open-document.ts";
import { showNewDocument, shownDocument } from "../documents/workspace.ts";
import { writeSpeech } from "../editor/write-speech.ts";
import { keepRecording } from "../listening/kept-audio.ts";
import { dictation } from "../live/dictation.ts";
import { recognitionOptions } from "../live/recognition-options.ts";
import { newUtteranceId } from "../live/speech-writer.ts";
import { placeInSentence } from "../speech/capitals.ts";
import { loadEverydayWords } from "../speech/everyday-words.ts";
import { asWords, type Piece } from "../speech/parse-commands.ts";
import { type Token, tokenise } from "../speech/tokens.ts";
import { openRecording } from "./decode-recording.ts";

/** A paragraph ends with the first sentence that takes it past this length. */
const PARAGRAPH_CHARACTERS = 400;
const NEW_PARAGRAPH: Piece = { kind: "mark", text: "\n\n", joins: "both" };

function append(document: OpenDocument, tokens: readonly Token[]): void {
  const { doc } = document.state;
  const { text } = doc.lineAt(doc.length);
  const isDone = text.length > PARAGRAPH_CHARACTERS && placeInSentence(text.slice(-20)) === "start";
  const pieces = [...(isDone ? [NEW_PARAGRAPH] : []), ...asWords(tokens)];
  writeSpeech(document, pieces, newUtteranceId(), { from: doc.length, to: doc.length });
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

/** Writes a recording's words as they come. Resolves to whether it held any. */
export async function transcribeFile(
  file: File,
  onProgress: (progress: { documentId: string; doneMs: number; durationMs: number }) => void,
  signal: AbortSignal,
): Promise<boolean> {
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

    let hasWords = false;
    for await (const { utterances, doneMs } of transcribeRecording(
      pageBackend(),
      recording.samples(),
      recognitionOptions(),
      signal,
    )) {
      for (const utterance of utterances) {
        append(
          document,
          tokenise(utterance.text, utterance.alternatives[0]?.words ?? [], utterance),
        );
        hasWords = true;
      }
      onProgress({ documentId: document.id, doneMs, durationMs });
    }
    return hasWords;
  } finally {
    recording.close();
  }
}
