import type { LiveFinal } from "../../../client/live/deliver-finals.ts";
import type { OpenDocument } from "../documents/open-document.ts";
import { wordsBetween } from "../editor/spoken-words.ts";
import { keepUtterance } from "../listening/kept-audio.ts";
import { announce } from "../notices.ts";
import { dictationOptions } from "../preferences.ts";
import { type Token, tokenise } from "../speech/tokens.ts";
import { applyFinal, applyInterim } from "./apply-speech.ts";

let lastUtterance = 0;

/** The time of day, made unique, so that ids differ between visits too. */
export function newUtteranceId(): number {
  lastUtterance = Math.max(lastUtterance + 1, Date.now());
  return lastUtterance;
}

/** Writes one run of the microphone into a document. */
export class SpeechWriter {
  #interim: readonly Token[] = [];
  /** What to add to the run's times, so that it follows the document's earlier speech. */
  #offsetMs: number | undefined;

  /** Speech that is recovered from an earlier visit goes `atEnd`, away from the cursor. */
  constructor(
    private readonly document: OpenDocument,
    private readonly options: { atEnd?: boolean; onStop?: () => void },
  ) {}

  readonly onInterim = (text: string): void => {
    const tokens = tokenise(text, [], { startMs: 0, endMs: 0 });
    applyInterim(this.document, this.#interim, tokens, dictationOptions.get().commands);
    this.#interim = tokens;
  };

  /** Rejects when the text could not be saved, which keeps its audio on the disk. */
  readonly onFinal = async (final: LiveFinal): Promise<void> => {
    const { document } = this;
    this.#interim = [];
    this.#offsetMs ??= this.#timelineEndMs();
    const offsetMs = this.#offsetMs;
    const tokens = tokenise(final.text, final.alternatives[0]?.words ?? [], final).map((token) => ({
      ...token,
      startMs: Math.round(token.startMs + offsetMs),
      endMs: Math.round(token.endMs + offsetMs),
    }));
    const utterance = newUtteranceId();
    const { commands } = dictationOptions.get();
    const { words, report, stop } = applyFinal(document, tokens, {
      utterance,
      commands,
      atEnd: this.options.atEnd,
    });
    document.describe({ receipt: final.receipt });
    if (report) announce(report);
    if (stop) this.options.onStop?.();
    if (words.some(({ doubt }) => doubt !== undefined)) {
      void keepUtterance(document.id, utterance, {
        samples: final.audio,
        startMs: final.startMs + offsetMs,
      });
    }
    if (!(await document.save())) throw new Error("The text could not be saved.");
  };

  #timelineEndMs(): number {
    const recordedMs = this.document.details.get().recording?.durationMs ?? 0;
    return wordsBetween(this.document.state).reduce(
      (end, word) => Math.max(end, word.endMs),
      recordedMs,
    );
  }
}
