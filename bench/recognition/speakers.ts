import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { speakerModelFile } from "../../e2e/support/speaker-model/speaker-model.ts";
import { RIVULET_BIN } from "../../scripts/build/server.ts";
import { joinBytes } from "../../src/audio/join.ts";
import { toPcm16 } from "../../src/audio/pcm.ts";
import { readManifest } from "../eval/manifest.ts";
import { simulatedConversations } from "../eval/speakers/recordings.ts";
import { cpuSeconds, peakBytes } from "../harness/process-usage.ts";
import type { BenchSettings, Result, Row } from "../harness/row.ts";
import { prepareServer } from "./rivulet.ts";
import { BYTES_PER_MS } from "./speech.ts";

const POLL_MS = 100;

export const row: Row = {
  prepare: () => Promise.all([prepareServer(), speakerModelFile()]),
  async run(settings) {
    const minutes = settings.smoke ? 0.2 : 12;
    const talk = await conversation(settings, minutes);
    const flags = ["--speakers", "--speaker-model", await speakerModelFile()];
    const plain = await transcribe(settings, talk, 1, []);
    const short = await transcribe(settings, talk, 1, flags);
    const long = await transcribe(settings, talk, 10, flags);
    const result = (
      work: string,
      unit: string,
      value: number,
      goal: number,
      note: string,
    ): Result => {
      return {
        work,
        unit,
        better: "lower",
        goal,
        ours: { name: "Rivulet", values: [value] },
        note,
      };
    };
    const pair = (field: keyof typeof short, scale = 1) =>
      [long, short].map((each) => Math.round(each[field] / scale)).join(" against ");
    return [
      result(
        "CPU time that speakers add, of the audio's length",
        "%",
        (100 * (short.cpuSeconds - plain.cpuSeconds)) / (minutes * 60),
        15,
        `\`rivulet transcribe\` on ${minutes} minutes: ${Math.round(short.cpuSeconds)} s of CPU with them, and ${Math.round(plain.cpuSeconds)} s without.`,
      ),
      result(
        `Speakers in ${10 * minutes} minutes: time, against a tenth of that`,
        "times",
        long.wallMs / short.wallMs,
        12,
        `${pair("wallMs", 1000)} s. It found ${pair("speakers")} speakers.`,
      ),
      result(
        `Speakers in ${10 * minutes} minutes: peak memory, against a tenth of that`,
        "times",
        long.peakBytes / short.peakBytes,
        1.1,
        `${pair("peakBytes", 1e6)} MB.`,
      ),
    ];
  },
};

/** One simulated conversation of five people, over and over. */
async function conversation({ dataFolder }: BenchSettings, minutes: number): Promise<Uint8Array> {
  let pcm: Uint8Array = new Uint8Array();
  const clips = await readManifest(`${dataFolder}/librispeech-clean`);
  for await (const { samples } of simulatedConversations(clips, 4, 1)) pcm = toPcm16(samples);
  const bytes = minutes * 60_000 * BYTES_PER_MS;
  return joinBytes(new Array(Math.ceil(bytes / pcm.length)).fill(pcm)).subarray(0, bytes);
}

/** Runs the command on `pcm`, `times` over, through a pipe. */
async function transcribe(
  { asrModel, threads }: BenchSettings,
  pcm: Uint8Array,
  times: number,
  flags: readonly string[],
) {
  const input = ["-", "--encoding=pcm", "--sample-rate=16000", "--quiet"];
  const engine = [`--model=${asrModel}`, `--threads=${threads}`];
  const startMs = performance.now();
  const child = spawn(
    process.execPath,
    [RIVULET_BIN, "transcribe", ...input, ...engine, ...flags],
    {
      stdio: ["pipe", "pipe", "inherit"],
    },
  );
  const printed = child.stdout.setEncoding("utf8").toArray();
  const closed = once(child, "close");
  for (let time = 0; time < times; time++) child.stdin.write(pcm);
  child.stdin.end();
  const usage = { cpuSeconds: 0, peakBytes: 0 };
  for (; child.exitCode === null && child.signalCode === null; await sleep(POLL_MS)) {
    usage.cpuSeconds = (await cpuSeconds(child.pid)) ?? usage.cpuSeconds;
    usage.peakBytes = (await peakBytes(child.pid)) ?? usage.peakBytes;
  }
  const [code] = await closed;
  if (code !== 0) throw new Error(`rivulet transcribe ended with code ${code}.`);
  const speakers = new Set((await printed).join("").match(/^Speaker \d+/gm)).size;
  return { ...usage, wallMs: performance.now() - startMs, speakers };
}
