import { createHash } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { networkInterfaces, tmpdir } from "node:os";
import { join } from "node:path";
import { create, createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { createClient } from "@connectrpc/connect";
import { createAsyncIterable } from "@connectrpc/connect/protocol";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { findModel } from "../../models/catalog/catalog.ts";
import { builtPath, type ModelEntry } from "../../models/catalog/model-entry.ts";
import { Health } from "../../src/gen/grpc/health/v1/health_pb.ts";
import { ServerReflection } from "../../src/gen/grpc/reflection/v1/reflection_pb.ts";
import { RivaSpeechRecognition } from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { RivaSpeechSynthesis } from "../../src/gen/riva/proto/riva_tts_pb.ts";
import { Device } from "../../src/gen/rivulet/device/v1/device_pb.ts";
import { ModelCache, ModelState } from "../../src/gen/rivulet/models/v1/model_cache_pb.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { cacheWith } from "./cache-with.ts";
import {
  CONFIG,
  metric,
  overGrpc,
  overGrpcWeb,
  recognise,
  recogniseByBridge,
  speech,
  statusOf,
  WORDS,
} from "./calls.ts";
import { failingHub } from "./failing-hub.ts";

const entry = (id: string) => findModel(id) as ModelEntry;
let server: TestServer;
let hub: Awaited<ReturnType<typeof failingHub>>;
let cache: string;

// The cache has only two models, and no other can be fetched.
beforeAll(async () => {
  cache = await mkdtemp(join(tmpdir(), "rivulet-cache-"));
  await cacheWith(cache, "whisper-tiny", "piper-ljspeech");
  hub = await failingHub();
  server = await startServer(["--threads=1", "--cache", cache], { env: { HF_ENDPOINT: hub.url } });
});

afterAll(async () => {
  await server.stop();
  hub.close();
  await rm(cache, { recursive: true });
});

test("it starts without fetching any other model, and transcribes on both ports", async () => {
  const audio = await speech();
  expect(await recognise(overGrpc(server), audio)).toBe(WORDS);
  expect(await recogniseByBridge(overGrpcWeb(server), audio)).toBe(WORDS);
  expect(hub.requests).toEqual([]);
  const calls =
    'rivulet_calls_total{method="nvidia.riva.asr.RivaSpeechRecognition/Recognize",code="ok"}';
  expect(await metric(server, calls)).toBe(1);
  expect(await metric(server, "rivulet_real_time_factor_count")).toBeGreaterThan(0);
});

test("it says what a call would have it download, and downloads nothing for that", async () => {
  const { models } = await createClient(ModelCache, overGrpcWeb(server)).getModelStatus({});
  expect(models.find(({ id }) => id === "piper-ljspeech")?.state).toBe(ModelState.READY);
  expect(models.find(({ id }) => id === "kokoro")).toMatchObject({
    state: ModelState.ABSENT,
    sources: [{ totalBytes: 325_532_232, loadedBytes: 0 }, { totalBytes: 3_497 }],
  });
  expect(hub.requests).toEqual([]);
});

test("NVIDIA's name for its streaming model selects the default", async () => {
  const config = { ...CONFIG, model: "nemotron-asr-streaming" };
  const asr = createClient(RivaSpeechRecognition, overGrpc(server));
  const { results } = await asr.recognize({ config, audio: await speech() });
  expect(results[0].alternatives[0].transcript.trim()).toBe(WORDS);
});

test("localhost works as either kind of address", async () => {
  const hasIpv6 = Object.values(networkInterfaces())
    .flat()
    .some((each) => each?.address === "::1");
  for (const address of hasIpv6 ? ["127.0.0.1", "[::1]"] : ["127.0.0.1"]) {
    const grpcUrl = server.grpcUrl.replace("localhost", address);
    expect((await createClient(Health, overGrpc({ grpcUrl })).check({})).status).toBe(1);
    expect((await fetch(`${server.webUrl.replace("localhost", address)}/healthz`)).status).toBe(
      200,
    );
  }
});

test("a service is SERVING only once its default model is at hand", async () => {
  const health = createClient(Health, overGrpc(server));
  const status = async (service: string) => (await health.check({ service })).status;
  expect(await status("nvidia.riva.tts.RivaSpeechSynthesis")).toBe(1);
  expect(await status("nvidia.riva.nmt.RivaTranslation")).toBe(2);
  expect(await statusOf(status("nothing"))).toMatch(/^not_found/);
  await vi.waitUntil(() => server.log().includes("Cannot fetch translation"), 60_000);
});

test("a page has a model built on request, sees progress, and can resume a file", async () => {
  const folder = (id: string) =>
    `${server.webUrl}/models/${builtPath(entry(id), entry(id).formats.wasm)}`;
  const poll = (id: string) =>
    fetch(`${folder(id)}/manifest.json`, { headers: { prefer: "respond-async" } });
  const begun = await poll("whisper-small");
  expect([begun.status, await begun.json()]).toMatchObject([
    202,
    { id: "whisper-small", loadedBytes: 0 },
  ]);
  const failed = await vi.waitUntil(
    async () => [await poll("whisper-small")].find(({ status }) => status !== 202),
    { timeout: 60_000, interval: 200 },
  );
  expect([failed?.status, await failed?.text()]).toEqual([
    503,
    expect.stringContaining("answered 404"),
  ]);

  const { files } = await (await poll("rnnoise")).json();
  const hash = createHash("sha256");
  for (const range of ["bytes=0-999", "bytes=1000-"]) {
    const part = await fetch(`${folder("rnnoise")}/rnnoise.wasm`, { headers: { range } });
    expect(part.status).toBe(206);
    hash.update(new Uint8Array(await part.arrayBuffer()));
  }
  expect(hash.digest("hex")).toBe(files["rnnoise.wasm"].sha256);
  const index = await (await fetch(`${server.webUrl}/models/index.json`)).json();
  expect(index).toMatchObject({
    defaultAsrModel: "whisper-tiny",
    built: expect.arrayContaining(["rnnoise/fp32-r1"]),
  });
});

test("a graph is sent in gzip, and a range of it as it is", async () => {
  const folder = `${server.webUrl}/models/${builtPath(entry("whisper-tiny"), "int8")}`;
  const { files } = await (await fetch(`${folder}/manifest.json`)).json();
  const get = (headers = {}) => fetch(`${folder}/encoder.onnx`, { headers });
  const [whole, again] = await Promise.all([get(), get()]);
  const bytes = Buffer.from(await whole.arrayBuffer());
  expect(createHash("sha256").update(bytes).digest("hex")).toBe(files["encoder.onnx"].sha256);
  expect(Number(whole.headers.get("content-length"))).toBeLessThan(0.8 * bytes.length);
  expect(bytes.equals(Buffer.from(await again.arrayBuffer()))).toBe(true);

  const part = await get({ range: "bytes=1000-1099", "accept-encoding": "gzip" });
  expect(Buffer.from(await part.arrayBuffer())).toEqual(bytes.subarray(1000, 1100));
  const plain = await get({ "accept-encoding": "identity" });
  expect(Number(plain.headers.get("content-length"))).toBe(bytes.length);
  await plain.body?.cancel();
});

test("SynthesizeOnline answers each of many requests while the stream is still open", async () => {
  const method = {
    ...RivaSpeechSynthesis.method.synthesizeOnline,
    methodKind: "bidi_streaming" as const,
  };
  const texts = ["One.", "Two."];
  const spoken = new Set<string | undefined>();
  async function* requests() {
    for (const text of texts) {
      yield { text, languageCode: "en-US", id: { value: text } };
      await vi.waitUntil(() => spoken.has(text), 120_000);
    }
  }
  const { message } = await overGrpc(server).stream(
    method,
    undefined,
    undefined,
    undefined,
    requests(),
  );
  for await (const { audio, id } of message) if (audio.length > 0) spoken.add(id?.value);
  expect([...spoken]).toEqual(texts);
});

test("reflection lists the services and describes them whole", async () => {
  const asked = createAsyncIterable([
    { messageRequest: { case: "listServices" as const, value: "" } },
    {
      messageRequest: {
        case: "fileContainingSymbol" as const,
        value: `${RivaSpeechSynthesis.typeName}.Synthesize`,
      },
    },
    { messageRequest: { case: "fileContainingSymbol" as const, value: "no.Such" } },
  ]);
  const answers = [];
  for await (const answer of createClient(ServerReflection, overGrpc(server)).serverReflectionInfo(
    asked,
  )) {
    answers.push(answer.messageResponse.value);
  }
  const [{ service }, { fileDescriptorProto }, { errorCode }] = answers;
  expect(service.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      "nvidia.riva.asr.RivaSpeechRecognition",
      "rivulet.bridge.v1.Bridge",
      Health.typeName,
    ]),
  );
  const file = fileDescriptorProto
    .map((bytes) => fromBinary(FileDescriptorProtoSchema, bytes))
    .reverse();
  const described = createFileRegistry(create(FileDescriptorSetSchema, { file })).getService(
    RivaSpeechSynthesis.typeName,
  );
  expect(described?.method.synthesizeOnline.methodKind).toBe("bidi_streaming");
  expect(errorCode).toBe(5);
});

test("a method that it does not have is UNIMPLEMENTED on both ports", async () => {
  for (const transport of [overGrpc(server), overGrpcWeb(server)]) {
    expect(await statusOf(createClient(Device, transport).listModels({}))).toMatch(
      /^unimplemented/,
    );
  }
});
