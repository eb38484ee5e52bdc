import type { Cluster, SpeakerCount } from "../../engine/asr/speakers/clusters.ts";
import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";
import { MAX_SPEAKERS } from "../../text/turns.ts";
import { invalidArgument } from "../status-errors.ts";

export interface Diarization extends SpeakerCount {
  /** What `packSpeakers` made of an earlier call's speakers. It may be empty. */
  readonly knownSpeakers: Uint8Array;
}

export function readDiarization(config: RecognitionConfig): Diarization | undefined {
  if (!config.diarizationConfig?.enableSpeakerDiarization) return undefined;
  const { maxSpeakerCount } = config.diarizationConfig;
  if (maxSpeakerCount < 0) {
    throw invalidArgument(
      `max_speaker_count is ${maxSpeakerCount}. Send 1 or more, or 0 if it is not known.`,
    );
  }
  const stated = config.customConfiguration["rivulet.speaker_count"]?.trim();
  const count = stated ? Number(stated) : MAX_SPEAKERS;
  if (!(Number.isInteger(count) && count >= 1 && count <= MAX_SPEAKERS)) {
    throw invalidArgument(
      `rivulet.speaker_count is ${JSON.stringify(stated.slice(0, 40))}. Send a whole number from 1 to ${MAX_SPEAKERS}.`,
    );
  }
  return {
    maxSpeakers: Math.min(count, maxSpeakerCount || count),
    isStated: Boolean(stated),
    knownSpeakers: config.passage?.knownSpeakers ?? new Uint8Array(0),
  };
}

/**
 * As 32-bit floats: for each speaker, the milliseconds of speech and then the mean embedding.
 * A page that takes up a recording again joins the values of several calls.
 */
export function packSpeakers(speakers: readonly Cluster[]): Uint8Array {
  const values = speakers.flatMap(({ speechMs, mean }) => [speechMs, ...mean]);
  return new Uint8Array(Float32Array.from(values).buffer);
}

export function unpackSpeakers(
  { knownSpeakers, maxSpeakers }: Diarization,
  embeddingSize: number,
): Cluster[] {
  const foreign = invalidArgument(
    "known_speakers is not what this speaker model gave. Send a result's passage.speakers as it came, or nothing.",
  );
  const stride = 1 + embeddingSize;
  const count = knownSpeakers.length / Float32Array.BYTES_PER_ELEMENT / stride;
  if (!Number.isInteger(count)) throw foreign;
  if (count > maxSpeakers) {
    throw invalidArgument(
      `known_speakers has ${count} speakers, and at most ${maxSpeakers} are allowed. See max_speaker_count.`,
    );
  }
  const values = new Float32Array(Uint8Array.from(knownSpeakers).buffer);
  return Array.from({ length: count }, (_, index) => {
    const speechMs = values[index * stride];
    const mean = values.slice(index * stride + 1, (index + 1) * stride);
    // A mean of unit vectors is no longer than one, but for rounding.
    const length = Math.hypot(...mean);
    if (!(Number.isFinite(speechMs) && speechMs > 0 && length > 0 && length < 1.01)) throw foreign;
    return { speechMs, mean };
  });
}
