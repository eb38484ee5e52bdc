import { createAudioEncoder } from "../../../audio/audio-encoder.ts";
import { joinBytes, joinSamples } from "../../../audio/join.ts";
import { encodeWav } from "../../../audio/wav-writer.ts";
import type { Take } from "./take.ts";

export const FILE_FORMATS = [
  { label: "WAV", extension: "wav", type: "audio/wav", encoding: "pcm" },
  { label: "FLAC", extension: "flac", type: "audio/flac", encoding: "flac" },
  { label: "Opus", extension: "opus", type: "audio/ogg", encoding: "oggopus" },
] as const;

export type FileFormat = (typeof FILE_FORMATS)[number];

/** Encodes here, so that the file holds the very audio that was heard, whatever the backend. */
export async function encodeTake(take: Take, { encoding }: FileFormat): Promise<Uint8Array> {
  const samples = joinSamples(take.chunks);
  if (encoding === "pcm") return encodeWav(samples, take.sampleRateHz);
  const encoder = await createAudioEncoder(encoding, take.sampleRateHz, samples.length);
  try {
    return joinBytes([encoder.push(samples), encoder.end()]);
  } finally {
    encoder.close();
  }
}
