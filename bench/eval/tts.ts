import { statSync } from "node:fs";
import { createClient } from "@connectrpc/connect";
import { Command } from "commander";
import { RivaSpeechRecognition } from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { AudioEncoding } from "../../src/gen/riva/proto/riva_audio_pb.ts";
import { RivaSpeechSynthesis } from "../../src/gen/riva/proto/riva_tts_pb.ts";
import { addEngineFlags, type EngineFlags } from "../../src/server/cli/engine-flags.ts";
import { listOf, wholeNumber } from "../../src/server/cli/flag-values.ts";
import { localServices } from "../../src/server/cli/local-services.ts";
import { ErrorCount } from "../../src/text/word-errors.ts";
import { readManifest } from "./manifest.ts";
import { readSentences } from "./synthesis/sentences.ts";

interface Options extends EngineFlags {
  voices?: string[];
  model: string;
  limit: number;
  maxWer: number;
}

/** The first voice of each family. */
const DEFAULT_VOICES = ["Piper.ljspeech", "Kokoro.af_heart"];
const RATE_HZ = 16_000;

export const ttsEvaluation = addEngineFlags(new Command("tts"))
  .description("word error rate of the voices, as a recognition model hears them")
  .argument("[sentences]", "a text file, or a folder with a manifest.jsonl (default: our own 100)")
  .option("--voices <names>", `(default: ${DEFAULT_VOICES})`, listOf(String))
  .option("--model <name>", "the recognition model", "whisper-small")
  .option("--limit <sentences>", "read only this many", wholeNumber(1), 100)
  .option("--max-wer <percent>", "fail if a voice's error rate is higher", Number, 5)
  .action(evaluate);

async function evaluate(path: string | undefined, options: Options): Promise<void> {
  const all =
    path && statSync(path).isDirectory()
      ? (await readManifest(path)).map(({ text }) => text).filter(Boolean)
      : await readSentences(path);
  const sentences = all.slice(0, options.limit);
  if (sentences.length === 0) throw new Error(`${path} has no sentences.`);
  const transport = localServices(options);
  const voices = createClient(RivaSpeechSynthesis, transport);
  const listener = createClient(RivaSpeechRecognition, transport);
  const config = {
    model: options.model,
    languageCode: "en-US",
    encoding: AudioEncoding.LINEAR_PCM,
    sampleRateHertz: RATE_HZ,
  };
  const counts = new Map<string, ErrorCount>();
  for (const voiceName of options.voices ?? DEFAULT_VOICES) {
    const count = new ErrorCount();
    counts.set(voiceName, count);
    for (const text of sentences) {
      const { audio } = await voices.synthesize({ text, voiceName, sampleRateHz: RATE_HZ });
      const { results } = await listener.recognize({ config, audio });
      const heard = results.map((result) => result.alternatives[0].transcript).join("");
      const before = count.errors;
      if (count.add(text, heard).errors > before) console.error(`${voiceName}: ${text} → ${heard}`);
    }
  }
  console.log(`| Voice | Sentences | Words | Error rate, ${options.model} |\n|---|--:|--:|--:|`);
  for (const [voiceName, { words, percent }] of counts) {
    console.log(`| ${voiceName} | ${sentences.length} | ${words} | ${percent.toFixed(2)}% |`);
  }
  if ([...counts.values()].some(({ percent }) => percent > options.maxWer)) {
    throw new Error(`A voice's error rate is over ${options.maxWer}%.`);
  }
}
