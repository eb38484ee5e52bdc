import { readFile } from "node:fs/promises";
import { decodeAudio } from "../../src/audio/decode-audio.ts";
import { resample } from "../../src/audio/resampler.ts";
import { SAMPLE_RATE_HZ } from "../../src/engine/asr/recogniser.ts";

/** A file's first channel, at the recognition models' rate. */
export async function readSamples(path: string): Promise<Float32Array> {
  const { channels, sampleRateHz } = await decodeAudio(await readFile(path));
  return resample(channels[0], sampleRateHz, SAMPLE_RATE_HZ);
}
