import { beginWork, type Priority, type Work } from "../../scheduler.ts";
import type { ChannelContext } from "../channel-recogniser.ts";
import type { Decoded } from "../passage/decode-segment.ts";
import { concatenated } from "../passage/hearing.ts";
import type { Transcript } from "../recogniser.ts";

interface RunningPass {
  readonly sampleCount: number;
  readonly work: Work;
  /** Only a final pass has it. */
  readonly decoding?: Promise<Decoded>;
  cancel(): void;
}

/** A final that other work has kept waiting this long after its endpoint goes to the quick model. */
const LONGEST_WAIT_MS = 700;

/** The model's passes over one growing utterance. Each takes the last result as its draft. */
export class UtterancePasses {
  #latest: RunningPass | undefined;
  #draft: Transcript | undefined;
  #draftSampleCount = 0;
  #isBusy = false;
  #restUntilMs = 0;

  constructor(private readonly context: ChannelContext) {}

  /** After a pass the stream rests as long as the pass took, so a slow machine does fewer. */
  get isReadyForInterim(): boolean {
    // Speech has resumed, so a slow model's speculation is in vain and holds up no live text.
    if (this.context.passage.quick && this.#latest?.decoding) return true;
    return !this.#isBusy && performance.now() >= this.#restUntilMs;
  }

  /** Whether the latest pass is over this much audio. */
  hasBegun(sampleCount: number): boolean {
    return this.#latest?.sampleCount === sampleCount;
  }

  /** A quick model hears this much audio first, which shows the last words and drafts the final. */
  awaitsDraft(sampleCount: number): boolean {
    return this.context.passage.quick !== undefined && this.#draftSampleCount !== sampleCount;
  }

  /** Whether the latest pass is a final one over this much audio. */
  hasFinal(sampleCount: number): boolean {
    return this.#latest?.decoding !== undefined && this.hasBegun(sampleCount);
  }

  /** Resolves to undefined if a later pass took its place. */
  interim(samples: Float32Array, hasVoice: boolean): Promise<Transcript | undefined> {
    const { work, cancel } = this.#begin("interim");
    this.#latest = { sampleCount: samples.length, work, cancel };
    return this.#follow(
      this.context.passage.decodeInterim(samples, work, hasVoice, this.#draft),
      this.#latest,
    );
  }

  /** Decodes the final ahead of the endpoint. Resolves to undefined if a later pass took its place. */
  speculate(samples: Float32Array): Promise<Transcript | undefined> {
    const decoding = this.final(samples, "speculative");
    return this.#follow(decoding.then(wholeTranscript), this.#latest as RunningPass);
  }

  /** A speculative pass over the same audio already is the final one. */
  final(samples: Float32Array, priority: Priority): Promise<Decoded> {
    if (this.#latest?.decoding && this.hasFinal(samples.length)) {
      this.#latest.work.priority = priority;
      return this.#latest.decoding;
    }
    const { work, cancel } = this.#begin(priority);
    const decoding = this.context.passage.decode(samples, work, this.#draft);
    this.#latest = { sampleCount: samples.length, work, decoding, cancel };
    decoding.then(cancel, cancel);
    return decoding;
  }

  /** The final for someone who waits for it. The model's own time is no reason to give up on it. */
  async finalInTime(samples: Float32Array): Promise<Decoded> {
    const { passage } = this.context;
    const decoding = this.final(samples, "urgent");
    const { work: slowWork } = this.#latest as RunningPass;
    if (!passage.quick) return decoding;
    const decodeQuickly = passage.decoderOfNext(passage.quick.transcribe);
    const heldUp = passage.quick.untilHeldUp(slowWork, LONGEST_WAIT_MS);
    const decoded = await Promise.race([decoding, heldUp]);
    if (decoded) return decoded;
    passage.quick.onFallback();
    const { work, cancel } = this.#begin("urgent");
    this.#latest = undefined;
    // It keeps its place in the queue.
    const inPlace = { ...work, order: slowWork.order };
    return decodeQuickly(samples, inPlace, this.#draft).finally(cancel);
  }

  #begin(priority: Priority): Pick<RunningPass, "work" | "cancel"> {
    this.#latest?.cancel();
    const { signal } = this.context;
    const controller = new AbortController();
    // Not AbortSignal.any, which in Node 20 keeps a trace of every pass for as long as the stream.
    const cancel = () => {
      signal.removeEventListener("abort", cancel);
      controller.abort(signal.reason);
    };
    signal.addEventListener("abort", cancel);
    if (signal.aborted) cancel();
    return { work: beginWork(priority, controller.signal), cancel };
  }

  async #follow(result: Promise<Transcript>, pass: RunningPass): Promise<Transcript | undefined> {
    const startMs = performance.now();
    this.#isBusy = true;
    const transcript = await result.catch((error) => {
      if (pass === this.#latest) throw error;
    });
    if (!transcript || pass !== this.#latest) return undefined;
    this.#draft = transcript;
    this.#draftSampleCount = pass.sampleCount;
    this.#isBusy = false;
    this.#restUntilMs = 2 * performance.now() - startMs;
    return transcript;
  }
}

export function wholeTranscript({ parts }: Decoded): Transcript {
  return parts.map((part) => part.hearing).reduce(concatenated);
}
