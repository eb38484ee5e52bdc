import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync } from "fflate";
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

test("renders a table of prompts to a ZIP of MP3 files, with a lexicon", async () => {
  writeFileSync(
    join(cwd, "menu.csv"),
    "Name;Text\r\nhello;Good morning. 🎉\r\n../door;Shut the zorp.\r\n",
  );
  writeFileSync(join(cwd, "words.csv"), "word,pronunciation\nzorp,window\n");
  const flags = "--prompts menu.csv --pronunciations words.csv --format mp3 -o menu.zip";
  const { status, stderr } = speak(flags.split(" "));
  expect([status, String(stderr)]).toEqual([
    0,
    expect.stringContaining('Line 2: "🎉" was left out'),
  ]);
  const files = unzipSync(readFileSync(join(cwd, "menu.zip")));
  expect(Object.keys(files)).toEqual(["hello.mp3", "_door.mp3"]);
  expect(await heard(Buffer.from(files["_door.mp3"]))).toBe("shut the window");
});

test.each([
  [["Hi"], /Name the audio file with -o/],
  [["Hi", "-o", "bad.aac"], /no \.aac files.*wav, mp3, flac/],
  [["--prompts", "none.csv", "-o", "bad.zip"], /none.csv cannot be read \(ENOENT\)/],
  [["--prompts", "none.csv", "-o", "bad.wav"], /writes a .zip file/],
  [["Hi", "-o", "missing/bad.wav"], /cannot be written \(ENOENT\)/],
  [["<speak>Hi", "-o", "bad.wav"], /column \d+/],
])("refuses %j with the cause, and writes nothing", (flags, message) => {
  const { status, stderr } = speak(flags);
  expect([status, String(stderr)]).toEqual([2, expect.stringMatching(message)]);
  expect(readdirSync(cwd).filter((name) => name.startsWith("bad"))).toEqual([]);
});
