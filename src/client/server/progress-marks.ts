import { fromPcm16 } from "../../audio/pcm.ts";
import { SoundDetector } from "../../audio/sound-detector.ts";
import type { Heard, RecogniseStream } from "../live/heard.ts";
import { BYTES_PER_SAMPLE, SAMPLES_PER_MS } from "../recognition.ts";

/** An endpoint needs more silence than this, so the next word cannot have begun by then. */
const AFTER_LAST_WORD_MS = 400;
/** How long a server gets to find words in what sounds like silence here. */
const SILENCE_GRACE = 5_000 * SAMPLES_PER_MS;
const MARK_EVERY = 1_000 * SAMPLES_PER_MS;

/** A stream that also says, with `undefined`, that it is alive and has nothing new. */
export type TickingStream = (
  ...args: Parameters<RecogniseStream>
) => AsyncIterable<Heard | undefined>;

/**
 * Rivulet marks how far the audio is settled, in silence too. A Riva behind the bridge does not: it
 * says nothing in silence, and a final's `audio_processed` is merely how far it had read, which may
 * be well into the next utterance. Until a stream shows marks of its own, this supplies safe ones.
 */
export function withProgressMarks(stream: TickingStream): RecogniseStream {
  return async function* (config, audio, signal) {
    const detector = new SoundDetector();
    /** The starts of the frames with sound that no final has settled. */
    let sounds: number[] = [];
    let sent = 0;
    let settled = 0;
    let marksItself = false;
    let isMidUtterance = false;

    async function* listen() {
      for await (const pcm of audio) {
        sent += pcm.length / BYTES_PER_SAMPLE;
        if (!marksItself) {
          for (const frame of detector.push(fromPcm16(pcm)))
            if (frame.isSound) sounds.push(frame.start);
        }
        yield pcm;
      }
    }

    for await (const heard of stream(config, listen(), signal)) {
      if (heard?.kind === "final" && heard.alternatives.length === 0) marksItself = true;
      if (marksItself || heard?.kind === "interim") {
        isMidUtterance = true;
        if (heard) yield heard;
      } else if (heard) {
        const lastWordMs = heard.alternatives[0].words.at(-1)?.endMs || Number.POSITIVE_INFINITY;
        const afterWords = (lastWordMs + AFTER_LAST_WORD_MS) * SAMPLES_PER_MS;
        settled = Math.min(heard.position || sent, afterWords);
        sounds = sounds.filter((start) => start >= settled);
        isMidUtterance = false;
        yield { ...heard, position: settled };
      } else {
        const silentUntil = Math.min(sounds[0] ?? sent, sent) - SILENCE_GRACE;
        if (isMidUtterance || silentUntil - settled < MARK_EVERY) continue;
        settled = silentUntil;
        yield { kind: "final", alternatives: [], position: settled };
      }
    }
  };
}
