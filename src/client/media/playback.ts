import { ObservableValue } from "../../async/observable.ts";

/** Room for the audio thread to pick a chunk up before it is due. */
const LEAD_SECONDS = 0.04;
/** For WebKit, which may not tell its output latency. */
const UNKNOWN_LATENCY_SECONDS = 1;

/**
 * Plays mono chunks back to back as they arrive, with no gap or click between them. One player is
 * one playback: make it in a click, `push` the chunks, then `end`.
 */
export class ChunkPlayer {
  /** `ended` follows the last sample after `end`, or `stop` at once. */
  readonly state = new ObservableValue<"playing" | "paused" | "ended">("playing");
  /** Resolves when the state becomes `ended`. */
  readonly finished: Promise<void>;
  readonly #context: AudioContext;
  /** Chunks that have not played out: when each starts, in the context and in the audio. */
  readonly #queue: { atFrame: number; fromFrame: number; frames: number }[] = [];
  #pushedFrames = 0;
  #nextFrame = 0;
  #hasAllChunks = false;
  #stoppedAtMs?: number;

  constructor(readonly sampleRateHz: number) {
    // At the audio's own rate, chunks join on exact samples and are resampled as one stream.
    this.#context = new AudioContext({ sampleRate: sampleRateHz });
    this.finished = new Promise((resolve) => {
      this.state.subscribe(() => this.state.get() === "ended" && resolve());
    });
  }

  /** How much has been played. It stands still while the player waits for a chunk. */
  get positionMs(): number {
    if (this.#stoppedAtMs !== undefined) return this.#stoppedAtMs;
    const nowFrame = this.#context.currentTime * this.sampleRateHz;
    const chunk = this.#queue.find(({ atFrame, frames }) => nowFrame < atFrame + frames);
    if (!chunk) return this.durationMs;
    return ((chunk.fromFrame + Math.max(0, nowFrame - chunk.atFrame)) * 1000) / this.sampleRateHz;
  }

  /** How much has been pushed. */
  get durationMs(): number {
    return (this.#pushedFrames * 1000) / this.sampleRateHz;
  }

  push(samples: Float32Array): void {
    if (samples.length === 0 || this.state.get() === "ended") return;
    const context = this.#context;
    const buffer = context.createBuffer(1, samples.length, this.sampleRateHz);
    buffer.getChannelData(0).set(samples);
    if (this.#nextFrame <= context.currentTime * this.sampleRateHz) {
      this.#nextFrame = Math.ceil((context.currentTime + LEAD_SECONDS) * this.sampleRateHz);
    }
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.onended = () => {
      this.#queue.shift();
      this.#stopIfDone();
    };
    source.start(this.#nextFrame / this.sampleRateHz);
    const frames = samples.length;
    this.#queue.push({ atFrame: this.#nextFrame, fromFrame: this.#pushedFrames, frames });
    this.#nextFrame += frames;
    this.#pushedFrames += frames;
  }

  /** No more chunks will come. */
  end(): void {
    this.#hasAllChunks = true;
    this.#stopIfDone();
  }

  pause(): void {
    if (this.state.get() !== "playing") return;
    void this.#context.suspend();
    this.state.set("paused");
  }

  resume(): void {
    if (this.state.get() !== "paused") return;
    void this.#context.resume();
    this.state.set("playing");
  }

  stop(): void {
    this.#finish(0);
  }

  #stopIfDone(): void {
    if (!this.#hasAllChunks || this.#queue.length > 0) return;
    // The last samples are still on their way to the speaker when their source ends.
    this.#finish(this.#context.outputLatency || UNKNOWN_LATENCY_SECONDS);
  }

  #finish(closeAfterSeconds: number): void {
    if (this.state.get() === "ended") return;
    this.#stoppedAtMs = this.positionMs;
    setTimeout(() => void this.#context.close(), closeAfterSeconds * 1000);
    this.state.set("ended");
  }
}
