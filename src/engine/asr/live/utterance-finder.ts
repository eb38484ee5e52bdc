import { FRAME_SAMPLES, SAMPLES_PER_MS } from "../../../audio/loudness.ts";
import type { Frame } from "../../../audio/sound-detector.ts";
import { FadingSpeech } from "../speech-detection/fading-speech.ts";
import { Endpointer, type Endpointing } from "./endpointer.ts";

/** Kept after the speech. Once it has passed, the final is decoded ahead of the endpoint. */
export const TAIL_MS = 300;

/**
 * Says where utterances start and stop. Any sound above the room starts one, since a speech detector
 * takes a whisper for noise. Once the detector has heard a voice in it, the detector says where it
 * stops, so that music or typing does not hold it open.
 */
export class UtteranceFinder {
  readonly #voice: Endpointer;
  readonly #sound: Endpointer;
  readonly #fading = new FadingSpeech();
  #hasVoice = false;

  constructor(private readonly rules: Endpointing) {
    this.#voice = new Endpointer(rules);
    this.#sound = new Endpointer(rules);
  }

  /** The end of the last frame, in samples since the stream's start. */
  get now(): number {
    return this.#sound.frames * FRAME_SAMPLES;
  }

  get hasVoice(): boolean {
    return this.#hasVoice;
  }

  get hasStarted(): boolean {
    return this.#sound.hasStarted;
  }

  get hasStopped(): boolean {
    return this.#leader.hasStopped;
  }

  get hasLikelyStopped(): boolean {
    return this.#leader.hasLikelyStopped;
  }

  /** Where the utterance ends unless it goes on. */
  get speechEnd(): number {
    return this.#withTail(this.#leader);
  }

  /** The same for any sound. It lies later where something follows the voice. */
  get soundEnd(): number {
    return this.#withTail(this.#sound);
  }

  /** Whether there has been sound after `position`. */
  hasSoundAfter(position: number): boolean {
    return this.#sound.speechEndFrame * FRAME_SAMPLES > position;
  }

  push(frame: Frame, isDetected: boolean): void {
    const isVoice = this.#fading.push(isDetected, frame);
    this.#voice.push(isVoice);
    this.#sound.push(isVoice || frame.isSound);
    this.#hasVoice ||= this.#voice.hasStarted;
  }

  /** Forgets the utterance so far, so that it cannot start another. */
  restart(): void {
    this.#voice.restart();
    this.#sound.restart();
    this.#hasVoice = false;
  }

  get #leader(): Endpointer {
    return this.#hasVoice ? this.#voice : this.#sound;
  }

  #withTail({ speechEndFrame }: Endpointer): number {
    const { stopMs, stopShare, likelyStop } = this.rules;
    const tailMs = Math.min(TAIL_MS, stopMs * stopShare, likelyStop?.ms ?? TAIL_MS);
    return speechEndFrame * FRAME_SAMPLES + Math.floor(tailMs) * SAMPLES_PER_MS;
  }
}
