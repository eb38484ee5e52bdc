import {
  loadWritingRules,
  openRecording,
  RecordingFault,
  transcribeRecording,
  type Utterance,
} from "../../../client/index.ts";
import { DownloadGate, modelsForRecording, resumeRecording } from "../../../client/management.ts";
import { partsOf } from "../../../text/writer/to-actions.ts";
import { finalTokens } from "../../../text/writer/tokens.ts";
import { pageClient } from "../../backend/page-client.ts";
import type { OpenDocument } from "../documents/open-document.ts";
import {
  newDocument,
  openDocument,
  showNewDocument,
  shownDocument,
} from "../documents/workspace.ts";
import { keepRecording } from "../listening/kept-audio.ts";
import { dictation } from "../live/dictation.ts";
import { level } from "../live/quality.ts";
import { recognitionOptions, writingStyle } from "../live/recognition-options.ts";
import { newUtteranceId } from "../live/speech-writer.ts";
import type { Job, JobProgress } from "./job.ts";
import { IN_ANOTHER_TAB, RecordingWriter } from "./recording-writer.ts";
import { type Findings, reportFindings, type TranscribeAgain } from "./report-findings.ts";

function commandsIn(utterance: Utterance): number {
  const parts = partsOf(finalTokens(utterance), {
    commands: true,
    languageCode: utterance.language,
  });
  return parts.filter(({ kind }) => kind === "mark").length;
}

/** A recording has a document to itself, so that the document's times are the file's. */
function chooseDocument({ hasWaited }: Job): OpenDocument {
  const shown = shownDocument.get();
  const isFree =
    shown?.state.doc.length === 0 &&
    !shown.details.get().recording &&
    dictation.get().kind === "idle";
  if (isFree) return shown;
  return hasWaited ? newDocument() : showNewDocument();
}

function beginDocument(job: Job, durationMs: number, languageCode?: string): OpenDocument {
  const { file, isDictation, track, speakerCount } = job;
  const document = chooseDocument(job);
  document.describe({
    title: document.details.get().title || file.name.replace(/\.\w+$/, ""),
    recording: { name: file.name, bytes: file.size, durationMs, track },
    unfinished: { doneMs: 0, isDictation, languageCode, speakerCount },
  });
  keepRecording(document.id, file);
  return document;
}

/** Keeps other tabs from writing the same part. Plain HTTP has no locks, and only the writer's check. */
async function alone({ id }: OpenDocument, work: () => Promise<void>): Promise<void> {
  if (!isSecureContext) return work();
  await navigator.locks.request(`rivulet.transcription.${id}`, { ifAvailable: true }, (lock) => {
    if (!lock) throw new Error(IN_ANOTHER_TAB);
    return work();
  });
}

/** Writes a recording's words as they come, and says at the end what it found. */
export async function transcribeFile(
  job: Job,
  signal: AbortSignal,
  { onProgress, again }: { onProgress: (progress: JobProgress) => void; again: TranscribeAgain },
): Promise<void> {
  const { file, isDictation, track, speakerCount } = job;
  const client = pageClient();
  const begun = job.documentId === undefined ? undefined : await openDocument(job.documentId);
  const chosen = writingStyle();
  const style = {
    ...chosen,
    languageCode: begun?.details.get().unfinished?.languageCode ?? chosen.languageCode,
    ...(!isDictation && { commands: false, replacements: [] }),
  };
  const [recording] = await Promise.all([
    openRecording(file, track),
    loadWritingRules(style.languageCode),
  ]);
  const options = {
    ...recognitionOptions(style),
    ...level.get(),
    speakers: !isDictation,
    speakerCount,
    track,
  };
  const { durationMs } = recording;

  async function fill(document: OpenDocument): Promise<void> {
    const { unfinished } = document.details.get();
    // It was finished or deleted while it waited.
    if (!unfinished) return;
    const showProgress = (doneMs: number) =>
      onProgress({ documentId: document.id, times: { doneMs, durationMs } });
    showProgress(unfinished.doneMs);
    const writer = new RecordingWriter(document, unfinished, style, newUtteranceId);
    const earlier = writer.earlierWork;
    const parts =
      earlier.doneMs > 0
        ? resumeRecording(client, recording, earlier, options, signal)
        : transcribeRecording(client, file, options, signal);
    const hasWords = earlier.words.length > 0;
    const speakers = new Set(earlier.words.flatMap(({ speaker }) => speaker ?? []));
    const findings: Findings = { documentId: document.id, hasWords, speakers, commandCount: 0 };
    try {
      for await (const part of parts) {
        writer.write(part);
        for (const utterance of part.utterances) {
          findings.hasWords ||= utterance.text !== "";
          findings.otherLanguage ??= utterance.otherLanguage;
          for (const { speaker } of utterance.alternatives[0]?.words ?? [])
            if (speaker) speakers.add(speaker);
          if (!isDictation) findings.commandCount += commandsIn(utterance);
        }
        findings.soundTrack = part.soundTrack;
        findings.speakersProblem ??= part.speakersProblem;
        showProgress(part.doneMs);
      }
    } catch (error) {
      if (!(error instanceof RecordingFault)) throw error;
      findings.damage = error.message;
    }
    // To go on with a damaged file would only meet its fault again.
    document.describe({ unfinished: undefined });
    if (findings.damage && !findings.hasWords) throw new RecordingFault(findings.damage);
    await reportFindings(job, findings, again);
  }

  try {
    const gate = new DownloadGate(client);
    onProgress({ gate });
    await gate.open(await modelsForRecording(client, options), signal);
    signal.throwIfAborted();
    const document = begun ?? beginDocument(job, durationMs, style.languageCode);
    onProgress({ documentId: document.id });
    await alone(document, () => fill(document));
  } finally {
    recording.close();
  }
}
