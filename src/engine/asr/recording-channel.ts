import { bestPause } from "../../audio/cut-at-pauses.ts";
import { SampleBuffer } from "../../audio/sample-buffer.ts";
import { beginWork, type Work, yieldToEvents } from "../scheduler.ts";
import {
  type ChannelContext,
  type ChannelRecogniser,
  type ChannelResult,
  settledResult,
} from "./channel-recogniser.ts";
import { DEFAULT_ENDPOINTING, Endpointer } from "./live/endpointer.ts";
import { SAMPLE_RATE_HZ } from "./recogniser.ts";

const MAX_WHOLE = 30 * SAMPLE_RATE_HZ;
/**
 * A longer recording is cut at the best pause within these bounds. Short stretches cost no more for
 * each second, and give the model less room to skip a sentence.
 */
const CUT = {
  from: 4 * SAMPLE_RATE_HZ,
  to: 16 * SAMPLE_RATE_HZ,
};
/** They share one `Work`, which lets the model decode them as a batch. */
const STRETCHES_AT_ONCE = 4;

interface Stretch {
  readonly start: number;
  readonly samples: Float32Array;
}

/**
 * Transcribes a recording in stretches. Speech detection costs as much as recognition does, so it
 * runs only where the model doubts that it heard speech.
 */
export class RecordingChannel implements ChannelRecogniser {
  readonly #audio = new SampleBuffer();
  /** Cut, and waiting for enough others. */
  readonly #stretches: Stretch[] = [];

  constructor(private readonly context: ChannelContext) {}

  async push(samples: Float32Array): Promise<void> {
    this.#audio.append(samples);
    while (this.#audio.end - this.#audio.start > MAX_WHOLE) await this.#cut(this.#nextPause());
  }

  async flush(): Promise<void> {
    const isLong = this.#audio.start > 0;
    while (isLong && this.#audio.end - this.#audio.start > CUT.to + CUT.from)
      await this.#cut(this.#nextPause());
    await this.#cut(this.#audio.end);
    await this.#settleStretches();
  }

  close(): void {}

  #nextPause(): number {
    const { start, end } = this.#audio;
    return (
      start + bestPause(this.#audio.read(start, end), { shortestMs: 4_000, longestMs: 16_000 })
    );
  }

  async #cut(end: number): Promise<void> {
    const { start } = this.#audio;
    this.#stretches.push({ start, samples: this.#audio.read(start, end) });
    this.#audio.dropBefore(end);
    if (this.#stretches.length === STRETCHES_AT_ONCE) await this.#settleStretches();
  }

  async #settleStretches(): Promise<void> {
    const work = beginWork(this.#audio.end > MAX_WHOLE ? "bulk" : "urgent", this.context.signal);
    const results = this.#stretches.splice(0).map((stretch) => this.#recognise(stretch, work));
    for (const result of await Promise.all(results)) this.context.emit(result);
  }

  async #recognise({ start, samples }: Stretch, work: Work): Promise<ChannelResult> {
    const end = start + samples.length;
    const transcript = await this.context.transcribe(samples, { work, isFinal: true });
    const needsCheck = transcript.hypotheses.length > 0 && transcript.isDoubtful !== false;
    const isNoise = needsCheck && !(await this.#holdsSpeech(samples, work));
    return isNoise ? { kind: "silence", end } : settledResult(transcript, start, end);
  }

  async #holdsSpeech(samples: Float32Array, work: Work): Promise<boolean> {
    const detector = this.context.createDetector();
    const endpointer = new Endpointer(DEFAULT_ENDPOINTING);
    try {
      for (let at = 0; at < samples.length; at += SAMPLE_RATE_HZ) {
        for (const isSpeech of await detector.push(
          samples.subarray(at, at + SAMPLE_RATE_HZ),
          work,
        )) {
          endpointer.push(isSpeech);
          if (endpointer.hasStarted) return true;
        }
        await yieldToEvents();
      }
      return false;
    } finally {
      detector.close();
    }
  }
}
