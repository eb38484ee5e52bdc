import { ObservableValue } from "../../../async/observable.ts";
import { ChunkPlayer } from "../../../client/index.ts";
import type { Take } from "./take.ts";

/** While the user drags, playback waits for the hand to rest this long. */
const SCRUB_REST_MS = 120;

/** Plays one take at a time, from any point, also while it is still being recorded. */
export class Playhead {
  readonly take = new ObservableValue<Take | undefined>(undefined);
  readonly isPlaying = new ObservableValue(false);
  readonly positionMs = new ObservableValue(0);
  /** Ends whatever is sounding or about to. */
  #silence = () => {};

  load(take: Take | undefined): void {
    if (take === this.take.get()) return;
    this.pause();
    this.positionMs.set(0);
    this.take.set(take);
  }

  toggle(take: Take): void {
    this.load(take);
    if (this.isPlaying.get()) this.pause();
    else this.play();
  }

  play(): void {
    const take = this.take.get();
    if (!take) return;
    const isAtEnd = !take.isRecording && this.positionMs.get() >= take.state.get().durationMs;
    this.#silence();
    this.isPlaying.set(true);
    this.#sound(take, isAtEnd ? 0 : this.positionMs.get());
  }

  pause(): void {
    this.#silence();
    this.isPlaying.set(false);
  }

  seek(timeMs: number): void {
    const take = this.take.get();
    this.#silence();
    this.positionMs.set(timeMs);
    if (!take || !this.isPlaying.get()) return;
    const timer = setTimeout(() => this.#sound(take, timeMs), SCRUB_REST_MS);
    this.#silence = () => clearTimeout(timer);
  }

  #sound(take: Take, fromMs: number): void {
    const player = new ChunkPlayer(take.sampleRateHz);
    let nextChunk = 0;
    let samplesToSkip = Math.round((fromMs * take.sampleRateHz) / 1000);
    const feed = () => {
      for (; nextChunk < take.chunks.length; nextChunk++) {
        player.push(take.chunks[nextChunk].subarray(samplesToSkip));
        samplesToSkip = Math.max(0, samplesToSkip - take.chunks[nextChunk].length);
      }
      if (!take.isRecording) player.end();
    };
    let frame = 0;
    const follow = () => {
      this.positionMs.set(fromMs + player.positionMs);
      frame = requestAnimationFrame(follow);
    };
    const stopFeeding = take.state.subscribe(feed);
    const stopWatching = player.state.subscribe(() => {
      this.pause();
      this.positionMs.set(0);
    });
    this.#silence = () => {
      cancelAnimationFrame(frame);
      stopFeeding();
      stopWatching();
      player.stop();
    };
    follow();
    feed();
  }
}
