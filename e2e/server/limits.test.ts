import { once } from "node:events";
import { type ClientHttp2Session, connect } from "node:http2";
import { create, toBinary } from "@bufbuild/protobuf";
import { createClient } from "@connectrpc/connect";
import { encodeEnvelope } from "@connectrpc/connect/protocol";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { RivaSpeechRecognition } from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { RivaLanguageUnderstanding } from "../../src/gen/riva/proto/riva_nlp_pb.ts";
import {
  RivaSpeechSynthesis,
  SynthesizeSpeechRequestSchema,
} from "../../src/gen/riva/proto/riva_tts_pb.ts";
import { startServer, type TestServer } from "../support/server.ts";
import {
  CONFIG,
  metric,
  openStream,
  overGrpc,
  overGrpcWeb,
  recognise,
  recogniseByBridge,
  statusOf,
} from "./calls.ts";

const PATIENCE = { timeout: 120_000 };
const silence = (seconds: number) => new Uint8Array(seconds * 32_000);
let server: TestServer;
let impatient: TestServer;
const sessions: ClientHttp2Session[] = [];

beforeAll(async () => {
  const limits = {
    "message-bytes": "100kB",
    "queued-bytes": "150kB",
    "audio-seconds": 2,
    "synthesis-characters": 70,
    "nlp-bytes": 20,
    phrases: 2,
    "ssml-depth": 2,
    streams: 2,
    "queued-calls": 1,
  };
  const flags = Object.entries(limits).map(([name, value]) => `--max-${name}=${value}`);
  [server, impatient] = await Promise.all([
    startServer(["--threads=1", ...flags]),
    startServer(["--threads=1", "--max-idle-seconds=1"]),
  ]);
});

afterEach(() => {
  for (const session of sessions.splice(0)) session.destroy();
});

afterAll(() => Promise.all([server.stop(), impatient.stop()]));

/** A gRPC call that has sent `bytes` and neither ends nor reads. */
function stalledCall({ grpcUrl }: TestServer, path: string, bytes: Uint8Array) {
  const session = connect(grpcUrl);
  sessions.push(session);
  const call = session.request({
    ":method": "POST",
    ":path": path,
    "content-type": "application/grpc",
  });
  call.on("error", () => {}).write(bytes);
  return call;
}

/** A request of exactly this length: a tag and three bytes of length, then an unknown name. */
async function sendBytes(bytes: number, transport = overGrpc(server)) {
  const asr = createClient(RivaSpeechRecognition, transport);
  return statusOf(asr.getRivaSpeechRecognitionConfig({ modelName: "conformer".padEnd(bytes - 4) }));
}

test("a message", async () => {
  for (const transport of [overGrpc(server), overGrpcWeb(server)]) {
    expect(await sendBytes(100_000, transport)).toBe("ok");
    expect(await sendBytes(100_001, transport)).toMatch(
      /^resource_exhausted: .*--max-message-bytes/,
    );
  }
});

test("queued bytes", async () => {
  const upload = encodeEnvelope(0, new Uint8Array(100_000)).subarray(0, 5 + 90_000);
  const call = stalledCall(server, `/${RivaSpeechRecognition.typeName}/Recognize`, upload);
  await expect.poll(() => metric(server, "rivulet_queued_bytes"), PATIENCE).toBe(90_000);
  expect(await sendBytes(60_000)).toBe("ok");
  expect(await sendBytes(60_001)).toMatch(/^resource_exhausted: .*--max-queued-bytes/);
  call.destroy();
  await expect.poll(() => metric(server, "rivulet_queued_bytes"), PATIENCE).toBe(0);
});

test("streams at once, bridged or not", async () => {
  const transport = overGrpc(server);
  const streams = [openStream(transport), openStream(transport)];
  await expect.poll(() => metric(server, "rivulet_streams"), PATIENCE).toBe(2);
  const refusal = /^resource_exhausted: .*--max-streams/;
  expect((await openStream(transport).ended).status).toMatch(refusal);
  expect(await statusOf(recogniseByBridge(transport, silence(0.1)))).toMatch(refusal);
  for (const stream of streams) stream.cancel();
  await expect.poll(() => metric(server, "rivulet_streams"), PATIENCE).toBe(0);
  expect(await statusOf(recogniseByBridge(transport, silence(0.1)))).toBe("ok");
});

test("queued calls", async () => {
  const tts = createClient(RivaSpeechSynthesis, overGrpc(server));
  const calls = [1, 2].map(() => statusOf(tts.synthesize({ text: "One moment, please." })));
  expect(await Promise.all(calls)).toEqual(["ok", expect.stringMatching(/--max-queued-calls/)]);
});

const phrases = (count: number) => ({
  config: { ...CONFIG, speechContexts: [{ phrases: ["a", "b", "c"].slice(0, count) }] },
  audio: silence(0.1),
});
const nested = (depth: number) =>
  `<speak>${"<prosody>".repeat(depth - 1)}Hi${"</prosody>".repeat(depth - 1)}</speak>`;
const synthesise = (text: string) =>
  createClient(RivaSpeechSynthesis, overGrpc(server)).synthesize({ text });

test.each<[string, number, (size: number) => Promise<unknown>]>([
  ["seconds of audio", 2, (size) => recognise(overGrpc(server), silence(size))],
  ["characters to synthesise", 70, (size) => synthesise("Hi".padEnd(size))],
  ["levels of SSML", 2, (size) => synthesise(nested(size))],
  [
    "phrases",
    2,
    (size) => createClient(RivaSpeechRecognition, overGrpc(server)).recognize(phrases(size)),
  ],
  [
    "bytes of text",
    20,
    (size) =>
      createClient(RivaLanguageUnderstanding, overGrpc(server)).punctuateText({
        text: ["a".repeat(size)],
      }),
  ],
])("%s", async (_, limit, call) => {
  expect(await statusOf(call(limit))).toBe("ok");
  expect(await statusOf(call(limit + 1))).toMatch(
    new RegExp(`^resource_exhausted: .*\\b${limit}\\b`),
  );
});

test("idle time ends a stream that sends nothing, but not a call that is being worked on", async () => {
  const { status } = await openStream(overGrpc(impatient)).ended;
  expect(status).toMatch(/^deadline_exceeded: .*--max-idle-seconds/);
  const tts = createClient(RivaSpeechSynthesis, overGrpc(impatient));
  expect(await statusOf(tts.synthesize({ text: "This takes a while to say. ".repeat(8) }))).toBe(
    "ok",
  );
});

test("a client that never reads is dropped, and its work stops", async () => {
  const request = create(SynthesizeSpeechRequestSchema, {
    text: "Nobody hears this. ".repeat(1000),
  });
  const bytes = encodeEnvelope(0, toBinary(SynthesizeSpeechRequestSchema, request));
  const call = stalledCall(
    impatient,
    `/${RivaSpeechSynthesis.typeName}/SynthesizeOnline`,
    bytes,
  ).end();
  await once(call, "response");
  const dropped = `rivulet_calls_total{method="${RivaSpeechSynthesis.typeName}/SynthesizeOnline",code="deadline_exceeded"}`;
  await expect.poll(() => metric(impatient, dropped), PATIENCE).toBe(1);
  expect(await metric(impatient, "rivulet_streams")).toBe(0);
});
