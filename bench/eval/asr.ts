import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Command, Option } from "commander";
import { findModel } from "../../models/catalog/catalog.ts";
import { DEFAULT_ASR_MODEL } from "../../models/catalog/recognition.ts";
import { pythonEnvironment } from "../../scripts/setup/python.ts";
import { type Clip, readJsonLines, readManifest } from "./manifest.ts";
import {
  type Recognition,
  transcribeStreamed,
  transcribeWhole,
  withRecognition,
} from "./recognition-client.ts";
import { ErrorCount, scoringWords } from "./word-errors.ts";

interface Options {
  model: string;
  mode: "unary" | "streaming" | "both";
  server?: string;
  reference?: string;
  limit?: number;
  maxWer?: number;
}

type Column = { title: string; transcribe(clip: Clip, folder: string): Promise<string> };

export const asrEvaluation = new Command("asr")
  .description("word error rate through the gRPC API")
  .argument("<folders...>", "folders with a manifest.jsonl, or a folder of such folders")
  .option("--model <name>", "the recognition model", DEFAULT_ASR_MODEL)
  .addOption(new Option("--mode <mode>").choices(["unary", "streaming", "both"]).default("both"))
  .option("--server <host:port>", "score a running server, and start none")
  .option("--reference <folder>", "also score PyTorch, whose transcripts are kept in this folder")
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

function columns(client: Recognition, { model, mode, reference }: Options): Column[] {
  const config = { model, enableAutomaticPunctuation: true };
  const ours: Column[] = [
    { title: "unary", transcribe: (clip) => transcribeWhole(client, clip, config) },
    { title: "streaming", transcribe: (clip) => transcribeStreamed(client, clip, config) },
  ];
  return [
    ...ours.filter(({ title }) => mode === "both" || mode === title),
    ...(reference ? [pytorch(model, reference)] : []),
  ];
}

function pytorch(model: string, keptIn: string): Column {
  return {
    title: "PyTorch",
    async transcribe(clip, folder) {
      const path = join(keptIn, model, `${basename(folder)}.jsonl`);
      if (!existsSync(path)) {
        const [source] = Object.values(findModel(model)?.sources ?? {});
        if (!source || !("repository" in source))
          throw new Error(`${model} has no published weights.`);
        const script = join(import.meta.dirname, "reference", "transcribe.py");
        const python = await pythonEnvironment("bench/eval/reference");
        execFileSync(python, [script, source.repository, join(keptIn, model), folder], {
          stdio: "inherit",
        });
      }
      const rows = await readJsonLines<{ audio_filepath: string; text: string }>(path);
      const row = rows.find((each) => each.audio_filepath === clip.name);
      if (!row)
        throw new Error(`${path} has no transcript of ${clip.name}. Delete it to make it again.`);
      return row.text;
    },
  };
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
    if (!findModel(model)?.id.startsWith("whisper") && clips.some((clip) => !isEnglish(clip)))
      continue;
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
      columns[i].title !== "PyTorch" &&
      words > 0 &&
      count.percent > (maxWer ?? Number.POSITIVE_INFINITY);
    if (counts.some(isOver))
      throw new Error(`The error rate on ${basename(folder)} is over ${maxWer}%.`);
  }
  if (sets.length > 1) printRow("English together", english[0].words, ...english.map(percent));
}

const isEnglish = (clip: Clip) => clip.language.startsWith("en");
const percent = (count: ErrorCount) => `${count.percent.toFixed(2)}%`;
