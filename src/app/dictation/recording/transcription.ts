import { ObservableValue } from "../../../async/observable.ts";
import { announce, notify, reportAs } from "../notices.ts";

export const RECORDING_TYPES = "audio/*,video/*,.wav,.flac,.mp3,.m4a,.ogg,.opus,.webm,.mp4";

interface Transcription {
  readonly name: string;
  readonly cancel: () => void;
  /** Unset while the file is being opened. */
  readonly progress?: { documentId: string; doneMs: number; durationMs: number };
}

/** The recording that is being transcribed. It goes on while other documents or pages are shown. */
export const transcription = new ObservableValue<Transcription | undefined>(undefined);

/** One may be chance, as in "the Edo period". */
const COMMANDS_OF_A_DICTATION = 2;

export function startTranscription(file: File): Promise<void> {
  return transcribe(file, false);
}

async function transcribe(file: File, isDictation: boolean): Promise<void> {
  const running = transcription.get();
  if (running) {
    const message = `Wait for “${running.name}” or cancel it, then add “${file.name}” again.`;
    return notify("recording", { tone: "warning", message });
  }
  notify("recording", undefined);
  const job = new AbortController();
  const started = { name: file.name, cancel: () => job.abort() };
  addEventListener("beforeunload", (event) => event.preventDefault(), { signal: job.signal });
  transcription.set(started);
  try {
    const { transcribeFile } = await import("./transcribe-file.ts");
    const { hasWords, commandCount, otherLanguage } = await transcribeFile(
      file,
      isDictation,
      (progress) => transcription.set({ ...started, progress }),
      job.signal,
    );
    if (hasWords) announce(`“${file.name}” is transcribed.`);
    else
      notify("recording", { tone: "warning", message: `No speech was found in “${file.name}”.` });
    if (otherLanguage) {
      const { offerLanguage } = await import("../live/language-offer.ts");
      offerLanguage(otherLanguage, () => transcribe(file, isDictation));
    } else if (commandCount >= COMMANDS_OF_A_DICTATION) {
      notify("recording", {
        tone: "info",
        message: `“${file.name}” seems to have spoken punctuation, which was written as words.`,
        action: { label: "Transcribe it as dictation", run: () => void transcribe(file, true) },
      });
    }
  } catch (error) {
    if (job.signal.aborted)
      notify("recording", { tone: "info", message: "Cancelled. The text so far is kept." });
    else reportAs("recording", `“${file.name}” could not be transcribed.`)(error);
  }
  job.abort();
  transcription.set(undefined);
}
