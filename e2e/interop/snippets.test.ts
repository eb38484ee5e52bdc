import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { create } from "@bufbuild/protobuf";
import { expect, onTestFinished, test } from "vitest";
import { requestSnippets } from "../../src/app/snippets/request-snippets.ts";
import { takeCall } from "../../src/app/voices/takes/take-call.ts";
import { AudioEncoding } from "../../src/gen/riva/proto/riva_audio_pb.ts";
import { SynthesizeSpeechRequestSchema } from "../../src/gen/riva/proto/riva_tts_pb.ts";
import { referenceSamples } from "../support/audio-files.ts";
import { pythonEnvironment } from "../support/python.ts";
import { startServer } from "../support/server.ts";

test("the Python that the voices page offers runs, with its text intact", async () => {
  const server = await startServer();
  onTestFinished(server.stop);
  const cwd = await mkdtemp(join(tmpdir(), "rivulet-snippet-"));
  onTestFinished(() => rm(cwd, { recursive: true }));

  const text = `It's """fine""" \\n é 😀\n`;
  const fields = { text, encoding: AudioEncoding.LINEAR_PCM, sampleRateHz: 16_000 };
  const call = takeCall(create(SynthesizeSpeechRequestSchema, fields), "http://localhost");
  const program = requestSnippets(call).Python.replace("localhost:50051", server.grpcAddress);
  const echo = 'import json; print(json.dumps(fields["text"]))';
  const python = await pythonEnvironment("e2e/interop");
  const { stdout } = await promisify(execFile)(python, ["-c", program + echo], { cwd });

  expect(JSON.parse(stdout)).toBe(text);
  expect(referenceSamples(await readFile(join(cwd, "speech.wav"))).length).toBeGreaterThan(8000);
});
