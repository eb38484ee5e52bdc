import { beginWork, type Work, yieldToEvents } from "../scheduler.ts";
import {
  type ChannelContext,
  type ChannelRecogniser,
  settledResult,
} from "./channel-recogniser.ts";
import { DEFAULT_ENDPOINTING, Endpointer } from "./live/endpointer.ts";
import { quietestPoint } from "./loudness.ts";
import { SAMPLE_RATE_HZ } from "./recogniser.ts";
import { SampleBuffer } from "./sample-buffer.ts";

const MAX_WHOLE = 30 * SAMPLE_RATE_HZ;
/**
 * A longer recording is cut at the best pause within these bounds. Short stretches cost no more for
 * each second, and give the model less room to skip a sentence.
 */
const CUT = {
  from: 4 * SAMPLE_RATE_HZ,
  to: 16 * SAMPLE_RATE_HZ,
};

/**
 * Transcribes a recording in stretches. Speech detection costs as much as recognition does, so it
 * runs only where the model doubts that it heard speech.
 */
export class RecordingChannel implements ChannelRecogniser {
  readonly #audio = new SampleBuffer();

  constructor(private readonly context: ChannelContext) {}

  async push(samples: Float32Array): Promise<void> {
    this.#audio.append(samples);
    while (this.#audio.end - this.#audio.start > MAX_WHOLE) await this.#settle(this.#nextPause());
  }

  async flush(): Promise<void> {
    const isLong = this.#audio.start > 0;
    while (isLong && this.#audio.end - this.#audio.start > CUT.to + CUT.from)
      await this.#settle(this.#nextPause());
    await this.#settle(this.#audio.end);
  }

  close(): void {}

  #nextPause(): number {
    const { start, end } = this.#audio;
    return start + quietestPoint(this.#audio.read(start, end), CUT.from, CUT.to);
  }

  async #settle(end: number): Promise<void> {
    const { start } = this.#audio;
    const samples = this.#audio.read(start, end);
    const work = beginWork(this.#audio.end > MAX_WHOLE ? "bulk" : "urgent", this.context.signal);
    const transcript = await this.context.transcribe(samples, { work, isFinal: true });
    const needsCheck = transcript.hypotheses.length > 0 && transcript.isDoubtful !== false;
    const isNoise = needsCheck && !(await this.#holdsSpeech(samples, work));
    this.context.emit(isNoise ? { kind: "silence", end } : settledResult(transcript, start, end));
    this.#audio.dropBefore(end);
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
