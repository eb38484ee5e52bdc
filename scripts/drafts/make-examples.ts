// Writes the examples of models/train/train_drafts.py: the encoder's states for made speech, with its text.
import { appendFile, mkdir } from "node:fs/promises";
import { join } from "node:path";
import { Command } from "commander";
import { testEngine } from "../../e2e/support/in-process.ts";
import { toHalf } from "../../models/build/half-precision.ts";
import { readSafetensors } from "../../models/build/safetensors.ts";
import { encoderStates } from "../../models/build/whisper/encoder.ts";
import { readCheckpoint } from "../../models/build/whisper/read-checkpoint.ts";
import { DEFAULT_ASR_MODEL, RECOGNISERS } from "../../models/catalog/recognition.ts";
import { SPEECH_RATE_HZ } from "../../src/audio/loudness.ts";
import { melFrames } from "../../src/audio/mel.ts";
import { encodeAudio, shortWindow } from "../../src/engine/asr/whisper/encode-audio.ts";
import { beginWork } from "../../src/engine/scheduler.ts";
import { defaultCacheFolder } from "../../src/server/models/cache-folder.ts";
import { fetchSources } from "../../src/server/models/prepare-model.ts";
import { madeSpeech } from "./made-speech.ts";

const program = new Command()
  .argument("<data>", "the folder that holds punctuation/")
  .argument("<examples>", "the folder to add to")
  .option("--model <id>", "a Whisper of the catalog", DEFAULT_ASR_MODEL)
  .option("--hours <count>", "of speech", Number, 3)
  .option("--seed <number>", "names the files, so that several runs can share a folder", Number, 1)
  .parse();
const [dataFolder, folder] = program.args;
const { model, hours, seed } = program.opts();

const entry = RECOGNISERS.find(({ id, family }) => id === model && family === "whisper");
if (!entry) throw new Error(`--model is "${model}", which is no Whisper of the catalog.`);
const sources = await fetchSources(defaultCacheFolder(), entry, () => {});
const { checkpoint } = await readCheckpoint(sources);
const { graph, states } = encoderStates(checkpoint, readSafetensors(sources.silence), "int8");
graph.output("states", states, "float32", [1, "positions", "width"]);
const engine = testEngine();
const encoder = await engine.operatorGraph(graph.serialise());
const work = beginWork("urgent", new AbortController().signal);

await mkdir(folder, { recursive: true });
let leftSeconds = hours * 3600;
for await (const { text, samples } of madeSpeech(engine, dataFolder, seed)) {
  const positions = shortWindow(samples.length);
  const heard = await encodeAudio(
    encoder,
    melFrames(samples, checkpoint.melBands),
    positions,
    work,
  );
  const halves = new Uint16Array(heard.states.data.length);
  for (let i = 0; i < halves.length; i++) halves[i] = toHalf(heard.states.data[i] as number);
  await appendFile(join(folder, `${seed}.f16`), new Uint8Array(halves.buffer));
  const row = { text, positions, width: heard.states.dims[2] };
  await appendFile(join(folder, `${seed}.jsonl`), `${JSON.stringify(row)}\n`);
  leftSeconds -= samples.length / SPEECH_RATE_HZ;
  if (leftSeconds <= 0) break;
}
