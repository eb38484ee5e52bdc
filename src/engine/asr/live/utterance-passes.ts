import { beginWork, type Priority, type Work } from "../../scheduler.ts";
import type { ChannelContext } from "../channel-recogniser.ts";
import type { Transcript } from "../recogniser.ts";

interface RunningPass {
  readonly sampleCount: number;
  readonly isFinal: boolean;
  readonly work: Work;
  readonly result: Promise<Transcript>;
  cancel(): void;
}

/** The model's passes over one growing utterance. Each takes the last result as its draft. */
export class UtterancePasses {
  #latest: RunningPass | undefined;
  #draft: Transcript | undefined;
  #isBusy = false;
  #restUntilMs = 0;

  constructor(private readonly context: ChannelContext) {}

  /** How much audio the latest pass took in. */
  get sampleCount(): number {
    return this.#latest?.sampleCount ?? 0;
  }

  /** After a pass the stream rests as long as the pass took, so a slow machine does fewer. */
  get isReadyForInterim(): boolean {
    return !this.#isBusy && performance.now() >= this.#restUntilMs;
  }

  /** Resolves to undefined if a later pass took its place. */
  async tentative(
    samples: Float32Array,
    priority: "interim" | "speculative",
  ): Promise<Transcript | undefined> {
    const { work, result } = this.#begin(samples, priority, priority === "speculative");
    try {
      return await result;
    } catch (error) {
      if (work.signal.aborted) return undefined;
      throw error;
    }
  }

  /** A speculative pass over the same audio already is the final one. */
  final(samples: Float32Array, priority: Priority): Promise<Transcript> {
    const latest = this.#latest;
    if (latest?.isFinal && latest.sampleCount === samples.length) {
      latest.work.priority = priority;
      return latest.result;
    }
    return this.#begin(samples, priority, true).result;
  }

  #begin(samples: Float32Array, priority: Priority, isFinal: boolean): RunningPass {
    this.#latest?.cancel();
    const controller = new AbortController();
    const cancel = () => controller.abort(this.context.signal.reason);
    // Not AbortSignal.any, which in Node 20 keeps a trace of every pass for as long as the stream.
    this.context.signal.addEventListener("abort", cancel);
    if (this.context.signal.aborted) cancel();
    const work = beginWork(priority, controller.signal);
    const startMs = performance.now();
    this.#isBusy = true;
    const result = this.context
      .transcribe(samples, { work, isFinal, draft: this.#draft })
      .then((transcript) => {
        work.signal.throwIfAborted();
        this.#draft = transcript;
        this.#isBusy = false;
        this.#restUntilMs = 2 * performance.now() - startMs;
        return transcript;
      })
      .finally(() => this.context.signal.removeEventListener("abort", cancel));
    this.#latest = { sampleCount: samples.length, isFinal, work, result, cancel };
    return this.#latest;
  }
}
