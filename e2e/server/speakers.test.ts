import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { RIVULET_BIN } from "../../scripts/build/server.ts";
import { joinSamples } from "../../src/audio/join.ts";
import { encodeWav } from "../../src/audio/wav-writer.ts";
import { CONVERSATION, speakConversation } from "../support/conversation.ts";
import { speakerModelFile } from "../support/speaker-model/speaker-model.ts";
import { speak } from "../support/speech.ts";
import { cacheWith } from "./cache-with.ts";
import { failingHub } from "./failing-hub.ts";

const folder = mkdtempSync(join(tmpdir(), "rivulet-"));
afterAll(() => rmSync(folder, { recursive: true }));

// The man speaks again so late that the command sends it in a call of its own.
const late = [new Float32Array(80 * 16_000), await speak(CONVERSATION[1].text, 16_000, "john")];
const samples = joinSamples([
  await speakConversation(),
  ...late,
  await speak(CONVERSATION[0].text),
]);
writeFileSync(join(folder, "talk.wav"), encodeWav(samples, 16_000));

function transcribe(flags: string[], env: NodeJS.ProcessEnv = {}) {
  const command = [RIVULET_BIN, "transcribe", "talk.wav", "--model=whisper-tiny", "--threads=1"];
  const options = { cwd: folder, env: { ...process.env, ...env } };
  return promisify(execFile)(process.execPath, [...command, ...flags], options);
}

test("`transcribe --speakers` writes turns, and a name holds to the end of the file", async () => {
  const { stdout } = await transcribe(["--speakers", "--speaker-model", await speakerModelFile()]);
  expect(stdout.split("\n\n").map((turn) => turn.split(" ", 3).join(" "))).toEqual([
    "Speaker 1: Good",
    "Speaker 2: It",
    "Speaker 1: And",
    "Speaker 2: The",
    // The same man, in a new paragraph.
    "It is a",
    "Speaker 1: Good",
  ]);
});

test("`--speaker-count` is never exceeded, and the command says when it is not reached", async () => {
  const model = ["--speaker-model", await speakerModelFile()];
  const stating = async (count: number) => {
    const { stdout, stderr } = await transcribe(["--speaker-count", String(count), ...model]);
    const found = new Set(stdout.match(/^Speaker \d+/gm)).size;
    return { found, notice: stderr.match(/^talk\.wav: (.*)/m)?.[1] };
  };
  expect(await stating(1)).toEqual({ found: 1, notice: undefined });
  expect(await stating(3)).toEqual({
    found: 2,
    notice: "Only 2 of the 3 speakers could be told apart.",
  });
});

test("CAM++ is asked of the hub at its pinned commit, and without it no tag is made up", async () => {
  const hub = await failingHub();
  const cache = await cacheWith(join(folder, "cache"), "whisper-tiny", "rnnoise");
  const failure = await transcribe(["--format=rttm", "--cache", cache], { HF_ENDPOINT: hub.url })
    .catch((error) => error)
    .finally(hub.close);
  expect(failure).toMatchObject({
    stdout: "",
    stderr: expect.stringMatching(/Cannot fetch campplus: .* 404/),
  });
  expect(hub.requests[0]).toBe(
    "/csukuangfj/speaker-embedding-models/resolve/0743f301363dec56491a490f6d6cbc9d67f9a3bf/3dspeaker_speech_campplus_sv_zh_en_16k-common_advanced.onnx",
  );
});
