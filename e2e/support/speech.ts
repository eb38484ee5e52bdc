import { createHash, randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { resample } from "../../src/audio/resampler.ts";
import { beginWork } from "../../src/engine/scheduler.ts";
import { espeakPhonemes } from "../../src/engine/tts/espeak.ts";
import { piper } from "../../src/engine/tts/piper/piper.ts";
import { PACKAGE_ROOT } from "../../src/server/package-root.ts";
import { testEngine } from "./in-process.ts";

/** Raise the number when the sound of `speak` changes. */
const FOLDER = join(PACKAGE_ROOT, ".cache", "speech-1");
const engine = testEngine();

/** `text` in a Piper voice. The same text always gives the same samples, which are kept on disk. */
export async function speak(text: string, sampleRateHz = 16_000): Promise<Float32Array> {
  const path = join(FOLDER, `${createHash("sha256").update(text).digest("hex")}-${sampleRateHz}`);
  if (existsSync(path)) return new Float32Array(new Uint8Array(await readFile(path)).buffer);
  const samples = await synthesise(text, sampleRateHz);
  await mkdir(FOLDER, { recursive: true });
  const staging = `${path}.${randomUUID()}`;
  await writeFile(staging, samples);
  await rename(staging, path);
  return samples;
}

async function synthesise(text: string, sampleRateHz: number): Promise<Float32Array> {
  const { signal } = new AbortController();
  let phonemes = "";
  for (const part of text.split(/([,.;:!?](?:\s|$))/)) {
    phonemes += /^[,.;:!?]\s?$/.test(part) ? part : await espeakPhonemes(part, "en");
  }
  return engine.withModel(piper("piper-ljspeech"), signal, async (voice) => {
    const samples = await voice.speak(phonemes, beginWork("urgent", signal));
    return resample(samples, voice.sampleRateHz, sampleRateHz);
  });
}
