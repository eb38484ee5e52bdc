import { existsSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Command, Option } from "commander";
import { languageOf } from "../../models/catalog/languages.ts";
import { knowsLanguage } from "../../models/catalog/recogniser-entry.ts";
import { DEFAULT_ASR_MODEL, RECOGNISERS } from "../../models/catalog/recognition.ts";
import { ErrorCount, scoringWords } from "../../src/text/word-errors.ts";
import { PEERS, type Peer, peerTranscripts } from "./asr-peers.ts";
import { type Clip, readManifest } from "./manifest.ts";
import {
  type Recognition,
  transcribeStreamed,
  transcribeWhole,
  withRecognition,
} from "./recognition-client.ts";

interface Options {
  model: string;
  finalModel?: string;
  mode: "unary" | "streaming" | "both";
  server?: string;
  reference?: string;
  peer: Peer;
  limit?: number;
  maxWer?: number;
}

type Column = { title: string; transcribe(clip: Clip, folder: string): Promise<string> };

export const asrEvaluation = new Command("asr")
  .description("word error rate through the gRPC API")
  .argument("<folders...>", "folders with a manifest.jsonl, or a folder of such folders")
  .option("--model <name>", "the recognition model", DEFAULT_ASR_MODEL)
  .option("--final-model <name>", "a second model, for finals")
  .addOption(new Option("--mode <mode>").choices(["unary", "streaming", "both"]).default("both"))
  .option("--server <host:port>", "score a running server, and start none")
  .option("--reference <folder>", "also score a peer, whose transcripts are kept in this folder")
  .addOption(new Option("--peer <name>").choices(Object.keys(PEERS)).default("PyTorch"))
  .option("--limit <clips>", "score only this many clips of each set", Number)
  .option("--max-wer <percent>", "fail if Rivulet's error rate on a set is higher", Number)
  .action((folders: string[], options: Options) =>
    withRecognition(options, (client) =>
      evaluate(folders.flatMap(setsIn), columns(client, options), options),
    ),
  );

function setsIn(folder: string): string[] {
  const isSet = (path: string) => existsSync(join(path, "manifest.jsonl"));
  const sets = isSet(folder)
    ? [folder]
    : readdirSync(folder)
        .map((name) => join(folder, name))
        .filter(isSet);
  if (sets.length === 0) throw new Error(`${folder} has no manifest.jsonl, nor a folder with one.`);
  return sets.map((set) => resolve(set));
}

function columns(
  client: Recognition,
  { model, finalModel, mode, reference, peer }: Options,
): Column[] {
  const customConfiguration = { "rivulet.final_model": finalModel ?? "" };
  const config = { model, customConfiguration, enableAutomaticPunctuation: true };
  const ours: Column[] = [
    { title: "unary", transcribe: (clip) => transcribeWhole(client, clip, config) },
    { title: "streaming", transcribe: (clip) => transcribeStreamed(client, clip, config) },
  ];
  return [
    ...ours.filter(({ title }) => mode === "both" || mode === title),
    ...(reference ? [{ title: peer, transcribe: peerTranscripts(peer, model, reference) }] : []),
  ];
}

async function evaluate(
  sets: string[],
  columns: Column[],
  { model, limit, maxWer }: Options,
): Promise<void> {
  const printRow = (...cells: (string | number)[]) => console.log(`| ${cells.join(" | ")} |`);
  printRow(model, "Words", ...columns.map(({ title }) => title));
  printRow("---", "--:", ...columns.map(() => "--:"));
  const english = columns.map(() => new ErrorCount());
  for (const folder of sets) {
    const clips = await readManifest(folder, limit);
    const entry = RECOGNISERS.find(({ id }) => id === model);
    const isKnown = (clip: Clip) => !entry || knowsLanguage(entry, languageOf(clip.language) ?? "");
    if (!clips.every(isKnown)) continue;
    const counts = columns.map(() => new ErrorCount());
    const clipsWithWords = columns.map(() => 0);
    for (const clip of clips) {
      for (const [i, column] of columns.entries()) {
        const text = await column.transcribe(clip, folder);
        counts[i].add(clip.text, text, clip.language);
        if (clip.text !== "" && isEnglish(clip)) english[i].add(clip.text, text);
        if (scoringWords(text).length > 0) clipsWithWords[i]++;
      }
    }
    const { words } = counts[0];
    const cells =
      words > 0
        ? counts.map(percent)
        : clipsWithWords.map((n) => `${n} of ${clips.length} clips have words`);
    printRow(basename(folder), words, ...cells);
    const isOver = (count: ErrorCount, i: number) =>
      !(columns[i].title in PEERS) &&
      words > 0 &&
      count.percent > (maxWer ?? Number.POSITIVE_INFINITY);
    if (counts.some(isOver))
      throw new Error(`The error rate on ${basename(folder)} is over ${maxWer}%.`);
  }
  if (sets.length > 1) printRow("English together", english[0].words, ...english.map(percent));
}

const isEnglish = (clip: Clip) => clip.language.startsWith("en");
const percent = (count: ErrorCount) => `${count.percent.toFixed(2)}%`;
