import type { LiveFinal } from "../../../client/index.ts";
import { endsSentence } from "../../../text/joins.ts";
import type { OpenDocument } from "../documents/open-document.ts";
import { wordsBetween } from "../editor/spoken-words.ts";
import { editedAt } from "../editor/written-utterances.ts";
import { keepUtterance } from "../listening/kept-audio.ts";
import { announce } from "../notices.ts";
import { finalTokens } from "../speech/final-tokens.ts";
import { type Token, tokenise } from "../speech/tokens.ts";
import { applyFinal, applyInterim } from "./apply-speech.ts";
import { LanguageOffer } from "./language-offer.ts";
import { writingStyle } from "./recognition-options.ts";

let lastUtterance = 0;

/** The time of day, made unique, so that ids differ between visits too. */
export function newUtteranceId(): number {
  lastUtterance = Math.max(lastUtterance + 1, Date.now());
  return lastUtterance;
}

/** Speech from the microphone, or speech that an earlier visit left without text. */
type Source = { kind: "live"; startedAt(): number; onStop(): void } | { kind: "recovered" };

/** Writes one run of the microphone into a document. */
export class SpeechWriter {
  readonly #firstUtterance = newUtteranceId();
  readonly #languageOffer: LanguageOffer;
  #interim: readonly Token[] = [];
  /** The utterance that the next one joins. */
  #previous: number | undefined;
  /** What to add to the run's times, so that it follows the document's earlier speech. */
  #offsetMs: number | undefined;

  constructor(
    private readonly document: OpenDocument,
    private readonly source: Source,
  ) {
    this.#languageOffer = new LanguageOffer(document);
  }

  readonly onInterim = (text: string): void => {
    const tokens = tokenise(text, [], { startMs: 0, endMs: 0 });
    applyInterim(this.document, this.#interim, tokens, writingStyle());
    this.#interim = tokens;
  };

  /** Rejects when the text could not be saved, which keeps its audio on the disk. */
  readonly onFinal = async (final: LiveFinal): Promise<void> => {
    const { document, source } = this;
    this.#interim = [];
    this.#offsetMs ??= this.#timelineEndMs();
    const clip = { samples: final.audio, startMs: final.startMs + this.#offsetMs };
    const utterance = newUtteranceId();
    const isLate =
      source.kind === "recovered" ||
      document.state.field(editedAt) > source.startedAt() + final.endMs;
    const { words, report, stop, isEmpty } = applyFinal(
      document,
      { tokens: finalTokens(final, this.#offsetMs), joinMark: final.joinMark },
      {
        utterance,
        previous: this.#previous,
        style: writingStyle(),
        atEnd: source.kind === "recovered",
        lateSince: isLate ? this.#firstUtterance : undefined,
      },
    );
    if (!isEmpty || endsSentence(final.joinMark ?? "")) this.#previous = utterance;
    document.describe({ receipt: final.receipt });
    if (report) announce(report);
    if (stop && source.kind === "live") source.onStop();
    if (words.length > 0) void keepUtterance(document.id, utterance, clip);
    if (final.otherLanguage) this.#languageOffer.add(final.otherLanguage, utterance);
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
