import { fromPcm16 } from "../../audio/pcm.ts";
import type { Backend } from "../backend.ts";
import { type RecognitionOptions, toUtterance, type Utterance } from "../recognition.ts";
import type { AudioLog } from "./audio-log.ts";
import { recogniseWithFailover, type Stretch } from "./failover.ts";
import type { Journal } from "./journal.ts";
import { Routes } from "./routes.ts";

export interface LiveFinal extends Utterance {
  /** From `startMs` to `endMs`, at `RECOGNITION_RATE_HZ`, to hear it again. */
  readonly audio: Float32Array;
  /**
   * Store the latest receipt in the same write as the text, and hand it to `recoverSpeech`. Then a
   * tab that dies between that write and its acknowledgement does not repeat the sentence.
   */
  readonly receipt: string;
}

export interface SpeechHandlers {
  /** The whole partial text of the open utterance, or "" once there is none. */
  onInterim?(text: string): void;
  /**
   * Called in order, once for each utterance, without waiting for earlier calls. Resolve when the
   * text is safely stored: only then does its audio leave the disk. Rejecting keeps the audio there,
   * with all that follows it, until `recoverSpeech` is given a receipt that vouches for it.
   */
  onFinal(final: LiveFinal): Promise<void> | void;
}

/** The position up to which a receipt vouches for this dictation's text. */
export function receiptPosition(receipt: string | undefined, id: string): number {
  const [receiptId, position] = receipt?.split("@") ?? [];
  return receiptId === id && /^\d+$/.test(position) ? Number(position) : 0;
}

/** Recognises a journalled log to its end, and clears the journal as the page saves the text. */
export async function deliverFinals(
  backend: Backend,
  { id, log, journal }: { id: string; log: AudioLog; journal?: Journal },
  options: () => RecognitionOptions,
  handlers: SpeechHandlers,
  signal: AbortSignal,
): Promise<void> {
  let isAllSaved = Promise.resolve(true);
  let interim = "";
  const onInterim = (text: string) => {
    if (text !== interim) handlers.onInterim?.(text);
    interim = text;
  };
  const save = async (utterance: Utterance, { end, pcm }: Stretch) => {
    await handlers.onFinal({ ...utterance, audio: fromPcm16(pcm), receipt: `${id}@${end}` });
    return true;
  };
  const onSettled = (stretch: Stretch) => {
    const { start, end } = stretch;
    const utterance = toUtterance(stretch, start, end);
    const saving = utterance ? save(utterance, stretch).catch(() => false) : true;
    onInterim("");
    isAllSaved = isAllSaved.then(async (wasAllSaved) => {
      const isSaved = (await saving) && wasAllSaved;
      // If the mark cannot be written, the receipt still prevents a repeat.
      if (isSaved) await journal?.markSaved(end).catch(() => {});
      return isSaved;
    });
  };
  try {
    const routes = new Routes(backend, options, signal);
    await recogniseWithFailover(log, routes.next, { onInterim, onSettled }, signal);
  } finally {
    onInterim("");
    await isAllSaved;
  }
  if (await isAllSaved) await journal?.remove().catch(() => {});
}
