import { mkdir, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { Command, Option } from "commander";
import { DEFAULT_ASR_MODEL } from "../../models/catalog/recognition.ts";
import { SPEECH_RATE_HZ } from "../../src/audio/loudness.ts";
import { toPcm16 } from "../../src/audio/pcm.ts";
import { AudioEncoding } from "../../src/gen/riva/proto/riva_audio_pb.ts";
import { speechTurns, toRttm } from "../../src/text/rttm.ts";
import { speakerName } from "../../src/text/turns.ts";
import { readManifest, SPLITS, type Split } from "./manifest.ts";
import { readSamples } from "./read-samples.ts";
import {
  type Config,
  type Recognition,
  streamFinals,
  withRecognition,
} from "./recognition-client.ts";
import { type DiarizationErrors, diarizationErrors } from "./speakers/diarization-errors.ts";
import {
  hasTurns,
  labelledRecordings,
  overMusic,
  type Recording,
  simulatedConversations,
  singleSpeakerRecordings,
} from "./speakers/recordings.ts";

interface Options {
  model: string;
  server?: string;
  conversations: number;
  seed: number;
  split?: Split;
  music?: string[];
  calls: (keyof typeof CALLS)[];
  alone?: boolean;
  stated?: boolean;
  rttm?: string;
}

const CONFIG = {
  encoding: AudioEncoding.LINEAR_PCM,
  sampleRateHertz: SPEECH_RATE_HZ,
  enableAutomaticPunctuation: true,
  diarizationConfig: { enableSpeakerDiarization: true },
};

const CALLS = {
  file: async (client: Recognition, audio: Uint8Array, config: Config) =>
    (await client.recognize({ config, audio })).results,
  stream: streamFinals,
};

export const speakersEvaluation = new Command("speakers")
  .description("who spoke when, through the gRPC API")
  .argument(
    "<folders...>",
    "clips with RTTM files, or with a speaker each to make conversations of",
  )
  .option("--model <name>", "the recognition model", DEFAULT_ASR_MODEL)
  .option("--server <host:port>", "score a running server, and start none")
  .option("--conversations <count>", "how many to make of each folder", Number, 12)
  .option("--seed <number>", "draws other conversations", Number, 1)
  .addOption(new Option("--split <name>", "only these speakers").choices(SPLITS))
  .option("--music <files...>", "play these in turn, 12 dB below the speech")
  .addOption(
    new Option("--calls <names...>").choices(Object.keys(CALLS)).default(Object.keys(CALLS)),
  )
  .option("--alone", "make a recording of each speaker alone instead")
  .option("--stated", "tell each call how many people speak")
  .option("--rttm <folder>", "write the true and the found turns, for reference/diarization.py")
  .action((folders: string[], options: Options) =>
    withRecognition(options, async (client) => {
      console.log(
        "| Set | Call | Error rate | Missed | False alarm | Confusion | Speakers: right, too many, too few |",
      );
      console.log("|---|---|--:|--:|--:|--:|--:|");
      for (const folder of folders) {
        for (const call of options.calls) await score(client, folder, call, options);
      }
    }),
  );

async function recordingsOf(folder: string, options: Options): Promise<AsyncIterable<Recording>> {
  const clips = await readManifest(folder, undefined, options.split);
  if (hasTurns(clips)) return labelledRecordings(clips);
  if (options.alone) return singleSpeakerRecordings(clips, options.seed);
  return simulatedConversations(clips, options.conversations, options.seed);
}

function speakerCountOf(turns: readonly { speaker?: string }[]): number {
  return new Set(turns.map(({ speaker }) => speaker)).size;
}

async function score(
  client: Recognition,
  folder: string,
  call: keyof typeof CALLS,
  options: Options,
) {
  const errors: DiarizationErrors[] = [];
  const counts = { right: 0, tooMany: 0, tooFew: 0 };
  const music = await Promise.all((options.music ?? []).map((path) => readSamples(path)));
  const rttm = { truth: "", found: "" };
  for await (const { name, samples, truth } of await recordingsOf(folder, options)) {
    const heard =
      music.length > 0 ? overMusic(samples, music[errors.length % music.length]) : samples;
    const wanted = speakerCountOf(truth);
    const withCount = { ...CONFIG, customConfiguration: { "rivulet.speaker_count": `${wanted}` } };
    const results = await CALLS[call](client, toPcm16(heard), options.stated ? withCount : CONFIG);
    const words = results.flatMap(({ alternatives }) => alternatives[0].words);
    const found = speechTurns(
      words.map(({ word, startTime, endTime, speakerTag }) => ({
        text: word,
        startMs: startTime,
        endMs: endTime,
        speaker: speakerName(speakerTag),
      })),
    );
    errors.push(diarizationErrors(truth, found));
    const got = speakerCountOf(found);
    counts[got === wanted ? "right" : got > wanted ? "tooMany" : "tooFew"]++;
    rttm.truth += toRttm(truth, name);
    rttm.found += toRttm(found, name);
  }
  const total = (part: keyof DiarizationErrors) =>
    errors.reduce((sum, each) => sum + each[part], 0);
  const parts = [total("missed"), total("falseAlarm"), total("confused")];
  const rates = [parts[0] + parts[1] + parts[2], ...parts].map(
    (ms) => `${((100 * ms) / total("speech")).toFixed(2)}%`,
  );
  console.log(
    `| ${[basename(folder), call, ...rates, Object.values(counts).join(", ")].join(" | ")} |`,
  );
  if (!options.rttm) return;
  await mkdir(options.rttm, { recursive: true });
  await writeFile(join(options.rttm, `${basename(folder)}.truth.rttm`), rttm.truth);
  await writeFile(join(options.rttm, `${basename(folder)}.${call}.rttm`), rttm.found);
}
