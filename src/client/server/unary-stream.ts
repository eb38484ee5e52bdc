import type { Transport } from "@connectrpc/connect";
import { AudioLog } from "../live/audio-log.ts";
import type { RecogniseStream } from "../live/heard.ts";
import { findCut, SoundDetector } from "../loudness.ts";
import { recogniseStretch } from "../recognise-stretch.ts";
import { BYTES_PER_SAMPLE, SAMPLES_PER_MS } from "../recognition.ts";

const LEAD_IN = 500 * SAMPLES_PER_MS;
/** Riva's usual `stop_history`. */
const ENDING_SILENCE = 800 * SAMPLES_PER_MS;
/** Anything shorter is a click. */
const SHORTEST_WORD = 60 * SAMPLES_PER_MS;
const LONGEST_UTTERANCE = 28_000 * SAMPLES_PER_MS;
const INTERIM_EVERY = 600 * SAMPLES_PER_MS;
const PROGRESS_EVERY = 1_000 * SAMPLES_PER_MS;
/** A read this long means that audio has piled up, and interims would only add to the delay. */
const BACKLOG_READ = 3_000 * SAMPLES_PER_MS;

/**
 * Live recognition for a server with no bridge: finds utterances here, and calls unary `Recognize`
 * on each as it grows. One call runs at a time, so a slow server gets fewer interims.
 */
export function unaryStream(transport: Transport): RecogniseStream {
  return async function* (config, audio, signal) {
    const interimConfig = { ...config, maxAlternatives: 1, enableWordTimeOffsets: false };
    const detector = new SoundDetector();
    const kept = new AudioLog();
    let soundSamples = 0;
    let soundEnd = 0;
    let interimEnd = 0;
    const finalise = (end: number) =>
      recogniseStretch(transport, config, { start: kept.start, pcm: kept.take(end) }, signal);

    for await (const pcm of audio) {
      kept.append(pcm);
      for (const { start, end, isSound } of detector.push(pcm)) {
        if (isSound) {
          soundSamples += end - start;
          soundEnd = end;
        }
        if (soundSamples === 0) {
          if (end - LEAD_IN - kept.start < PROGRESS_EVERY) continue;
          kept.take(end - LEAD_IN);
          yield { kind: "final", alternatives: [], position: kept.start };
        } else if (end - soundEnd >= ENDING_SILENCE) {
          // Half of the silence stays, as the lead-in of an utterance that follows at once.
          if (soundSamples >= SHORTEST_WORD) yield* await finalise(end - ENDING_SILENCE / 2);
          soundSamples = 0;
        } else if (end - kept.start >= LONGEST_UTTERANCE) {
          yield* await finalise(kept.start + findCut(kept.slice(kept.start, end)));
        }
      }
      const isDue = soundSamples >= SHORTEST_WORD && soundEnd - interimEnd >= INTERIM_EVERY;
      if (!isDue || pcm.length / BYTES_PER_SAMPLE >= BACKLOG_READ) continue;
      interimEnd = kept.end;
      const stretch = { start: kept.start, pcm: kept.slice(kept.start, kept.end) };
      const results = await recogniseStretch(transport, interimConfig, stretch, signal);
      const text = results.flatMap(({ alternatives }) => alternatives[0]?.text ?? []).join(" ");
      yield { kind: "interim", text, position: interimEnd };
    }
    if (soundSamples > 0) yield* await finalise(kept.end);
  };
}
