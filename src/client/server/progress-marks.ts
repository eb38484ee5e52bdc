import { fromPcm16 } from "../../audio/pcm.ts";
import { SoundDetector } from "../../audio/sound-detector.ts";
import { AudioLog } from "../recognition/audio-log.ts";
import type { Heard, RecogniseStream, Settled } from "../recognition/heard.ts";
import { SAMPLES_PER_MS } from "../recognition/recognition.ts";

/** An endpoint needs more silence than this, so the next word cannot have begun by then. */
const AFTER_LAST_WORD_MS = 400;
/** How long a server gets to answer to audio before its silence means anything. */
const ANSWER_GRACE = 5_000 * SAMPLES_PER_MS;
/** A word may begin this long before it stands out, or this near the end of a check. */
const WORD_MARGIN = 1_000 * SAMPLES_PER_MS;
const MARK_EVERY = 1_000 * SAMPLES_PER_MS;
/** Keeps a check within the size of one request. */
const LONGEST_CHECK = 20_000 * SAMPLES_PER_MS;

/** A stream that also says, with `undefined`, that it is alive and has nothing new. */
export type TickingStream = (
  ...args: Parameters<RecogniseStream>
) => AsyncIterable<Heard | undefined>;

/** Recognises this audio in a call of its own, and says whether it holds words. */
export type HasWords = (pcm: Uint8Array, signal: AbortSignal) => Promise<boolean>;

/**
 * Supplies safe marks for Riva. It says nothing to silence or to noise, and a final's
 * `audio_processed` is merely how far it had read, which may be well into the next utterance.
 *
 * A stream that has hung says nothing either. So sound that gets no answer is only taken for noise
 * once a second call has ended with no words for it.
 */
export function withProgressMarks(stream: TickingStream, hasWords: HasWords): RecogniseStream {
  return async function* (config, audio, signal) {
    const unsettled = new UnsettledAudio();
    async function* listen() {
      for await (const pcm of audio) {
        unsettled.append(pcm);
        yield pcm;
      }
    }

    for await (const heard of stream(config, listen(), signal)) {
      if (heard?.kind === "interim") {
        if (heard.text) unsettled.noteWords();
        yield heard;
      } else if (heard && heard.alternatives.length > 0) yield unsettled.settleWords(heard);
      // An empty final or interim says nothing reliable about where the noise ended.
      void unsettled.checkForNoise((pcm) => hasWords(pcm, signal));
      yield* unsettled.settleSilence();
    }
  };
}

class UnsettledAudio {
  readonly #log = new AudioLog();
  readonly #detector = new SoundDetector();
  /** The starts of the frames with sound that may yet turn out to be words. */
  #sounds: number[] = [];
  /** Where the audio stood at the last interim, while its utterance has no final. */
  #wordsAt?: number;
  #checkedAt = 0;
  #isChecking = false;

  append(pcm: Uint8Array): void {
    this.#log.append(pcm);
    for (const { start, isSound } of this.#detector.push(fromPcm16(pcm))) {
      if (isSound) this.#sounds.push(start);
    }
  }

  noteWords(): void {
    this.#wordsAt = this.#log.end;
  }

  settleWords(final: Settled): Settled {
    const lastWordMs = final.alternatives[0].words.at(-1)?.endMs || Number.POSITIVE_INFINITY;
    const afterWords = (lastWordMs + AFTER_LAST_WORD_MS) * SAMPLES_PER_MS;
    const { start, end } = this.#log;
    const position = Math.max(start, Math.min(final.position || end, afterWords, end));
    this.#log.take(position);
    this.#forgetSoundsBefore(position);
    this.#wordsAt = undefined;
    return { ...final, position };
  }

  *settleSilence(): Iterable<Settled> {
    const { start, end } = this.#log;
    const position = Math.min(end - ANSWER_GRACE, (this.#sounds[0] ?? end) - WORD_MARGIN);
    if (this.#wordsAt !== undefined || position - start < MARK_EVERY) return;
    this.#log.take(position);
    yield { kind: "final", alternatives: [], position };
  }

  /** Once sound has gone unanswered for long, asks whether it holds words, and forgets it if not. */
  async checkForNoise(hasWords: (pcm: Uint8Array) => Promise<boolean>): Promise<void> {
    const { start, end } = this.#log;
    const wordsAt = this.#wordsAt;
    const waitingSince = Math.max(wordsAt ?? this.#sounds[0] ?? end, this.#checkedAt);
    if (this.#isChecking || end - waitingSince < ANSWER_GRACE) return;
    this.#isChecking = true;
    const checkEnd = Math.min(end, start + LONGEST_CHECK);
    // A check that fails proves nothing, so the audio is kept.
    const mayBeSpeech = await hasWords(this.#log.slice(start, checkEnd)).catch(() => true);
    this.#isChecking = false;
    if (mayBeSpeech) this.#checkedAt = end;
    if (mayBeSpeech || this.#wordsAt !== wordsAt) return;
    this.#wordsAt = undefined;
    this.#forgetSoundsBefore(checkEnd - WORD_MARGIN);
  }

  #forgetSoundsBefore(position: number): void {
    this.#sounds = this.#sounds.filter((start) => start >= position);
  }
}
