import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { RIVULET_BIN } from "../../scripts/build/server.ts";
import { convert } from "../support/audio-files.ts";
import { testTransport } from "../support/in-process.ts";
import { voiceClient } from "../support/synthesis.ts";

const cwd = mkdtempSync(join(tmpdir(), "rivulet-"));
const { hear } = voiceClient(testTransport());
const speak = (flags: string[], input?: Buffer) =>
  spawnSync(process.execPath, [RIVULET_BIN, "speak", "--threads", "1", ...flags], { cwd, input });
const heard = (file: Buffer) => hear(convert(file, "-ar 16000 -f s16le"));
afterAll(() => rmSync(cwd, { recursive: true }));

test("writes the format that the file's name asks for", async () => {
  expect(speak(["Good", "morning.", "-o", "hello.FLAC"]).status).toBe(0);
  const file = readFileSync(join(cwd, "hello.FLAC"));
  expect(file.toString("latin1", 0, 4)).toBe("fLaC");
  expect(await heard(file)).toBe("good morning");
});

test("reads UTF-16 from standard input, and writes WAV to standard output", async () => {
  const { stdout } = speak(["-", "-o", "-"], Buffer.from("\ufeffThank you.\r\n", "utf16le"));
  expect(await heard(stdout)).toBe("thank you");
});

test.each([
  [["Hi"], /Name the audio file with -o/],
  [["Hi", "-o", "bad.mp3"], /no \.mp3 files.*wav, flac/],
  [["Hi", "-o", "missing/bad.wav"], /cannot be written \(ENOENT\)/],
  [["<speak>Hi", "-o", "bad.wav"], /column \d+/],
])("refuses %j with the cause, and writes nothing", (flags, message) => {
  const { status, stderr } = speak(flags);
  expect([status, String(stderr)]).toEqual([2, expect.stringMatching(message)]);
  expect(readdirSync(cwd).filter((name) => name.startsWith("bad"))).toEqual([]);
});
