import { execFile, execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fromPcm16 } from "../../src/audio/pcm.ts";
import { testTransport } from "../support/in-process.ts";
import { ffmpegPath, pythonEnvironment } from "../support/python.ts";
import { startServer } from "../support/server.ts";
import { levelDb, voiceClient } from "../support/synthesis.ts";

const HEADERLESS: Record<string, string> = { LINEAR_PCM: "s16le", MULAW: "mulaw", ALAW: "alaw" };
const folder = mkdtempSync(join(tmpdir(), "rivulet-"));
const { hear } = voiceClient(testTransport());
let answers: {
  rates: Record<string, number>;
  voices: string[];
  refusal: string[];
  words: [string, number, number][];
  ms: number;
};

beforeAll(async () => {
  const python = await pythonEnvironment("e2e/interop");
  const server = await startServer(["--threads", "1"]);
  const script = join(import.meta.dirname, "synthesis_calls.py");
  const calls = promisify(execFile)(python, [script, server.grpcAddress, folder]);
  answers = JSON.parse((await calls.finally(() => server.stop())).stdout);
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each(["LINEAR_PCM", "FLAC", "MULAW", "ALAW", "OGGOPUS"])(
  "FFmpeg decodes %s from both modes",
  async (encoding) => {
    const raw = HEADERLESS[encoding];
    const format = raw ? ["-f", raw, "-ar", String(answers.rates[encoding])] : [];
    const ffmpeg = await ffmpegPath();
    const [unary, online] = ["unary", "online"].map((mode) => {
      const input = [...format, "-i", join(folder, `${encoding}-${mode}`)];
      const output = ["-ar", "16000", "-f", "s16le", "-"];
      return execFileSync(ffmpeg, ["-v", "error", "-xerror", ...input, ...output]);
    });
    expect(online.length / 32).toBeCloseTo(answers.ms, -1);
    expect(unary.length).toBe(online.length);
    expect(levelDb(fromPcm16(unary))).toBeCloseTo(levelDb(fromPcm16(online)), 1);
    expect(await hear(online)).toBe("please open the window");
  },
);

test("one stream speaks many requests, with the client's dictionary", async () => {
  expect(await hear(readFileSync(join(folder, "Good")))).toBe("good morning");
  expect(await hear(readFileSync(join(folder, "Shut")))).toBe("shut the door");
});

test("words are timed in milliseconds, in order", () => {
  expect(answers.words.map(([word]) => word)).toEqual(["Please", "open", "the", "window."]);
  const times = answers.words.flatMap(([, ...span]) => span);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(times.at(-1)).toBeGreaterThan(0.7 * answers.ms);
  expect(times.at(-1)).toBeLessThanOrEqual(answers.ms);
});

test("the voices are listed as NVIDIA's script lists them, and again for an unknown name", () => {
  expect(answers.voices).toEqual(expect.arrayContaining(["Piper.john", "Kokoro.af_heart"]));
  expect(answers.refusal).toEqual([
    "INVALID_ARGUMENT",
    expect.stringContaining(answers.voices.join(", ")),
  ]);
});
