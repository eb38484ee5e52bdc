import { Code, ConnectError, type ConnectRouter, createClient } from "@connectrpc/connect";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Health } from "../gen/grpc/health/v1/health_pb.ts";
import { RivaSpeechRecognition } from "../gen/riva/proto/riva_asr_pb.ts";
import { createPortTransport } from "./port-transport.ts";
import { servePort } from "./serve-port.ts";

const { check, watch } = Health.method;
const { streamingRecognize } = RivaSpeechRecognition.method;
const ports: MessagePort[] = [];

afterEach(() => {
  for (const port of ports.splice(0)) port.close();
});

function connect(routes: (router: ConnectRouter) => void) {
  const { port1, port2 } = new MessageChannel();
  ports.push(port1);
  servePort(port2, routes);
  const transport = createPortTransport(port1);
  const asr = createClient(RivaSpeechRecognition, transport);
  return { transport, asr, health: createClient(Health, transport), handlerPort: port2 };
}

const audio = (value: Uint8Array) => ({
  streamingRequest: { case: "audioContent" as const, value },
});
const untilAborted = (signal: AbortSignal) =>
  new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));

/** Resolves once `count` stays the same over a round trip through the port. */
async function settled(count: () => number, roundTrip: () => Promise<unknown>) {
  let last: number;
  do {
    last = count();
    await roundTrip();
    await roundTrip();
  } while (count() !== last);
  return last;
}

test("carries a unary call with its headers and trailers", async () => {
  const { health } = connect((router) =>
    router.rpc(check, (request, context) => {
      context.responseHeader.set("echo", `${context.requestHeader.get("ask")} ${request.service}`);
      context.responseTrailer.set("last", "word");
      return { status: 1 };
    }),
  );
  const seen: (string | null)[] = [];
  const response = await health.check(
    { service: "asr" },
    {
      headers: { ask: "for" },
      onHeader: (header) => seen.push(header.get("echo")),
      onTrailer: (trailer) => seen.push(trailer.get("last")),
    },
  );
  expect([response.status, seen]).toEqual([1, ["for asr", "word"]]);
});

test("a bidirectional call delivers any messages whole and in order", async () => {
  const { asr } = connect((router) =>
    router.rpc(streamingRecognize, async function* (requests) {
      for await (const { streamingRequest } of requests) {
        const bytes = streamingRequest.value as Uint8Array;
        yield { id: { value: `${bytes.length}:${bytes.at(-1)}` } };
      }
    }),
  );
  const lengths = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constant(300_000)));
  await fc.assert(
    fc.asyncProperty(lengths, async (sent) => {
      const source = new Uint8Array(300_000).map((_, index) => index);
      async function* requests() {
        for (const length of sent) yield audio(source.subarray(0, length));
      }
      const received = [];
      for await (const { id } of asr.streamingRecognize(requests())) received.push(id?.value);
      expect(received).toEqual(sent.map((length) => `${length}:${(length - 1) % 256}`));
    }),
    { numRuns: 25 },
  );
});

test("responses that came before an error are delivered before it", async () => {
  const { health } = connect((router) =>
    router.rpc(watch, async function* () {
      yield { status: 1 };
      throw new ConnectError("gone", Code.DataLoss);
    }),
  );
  const responses = health.watch({})[Symbol.asyncIterator]();
  expect((await responses.next()).value.status).toBe(1);
  await expect(responses.next()).rejects.toMatchObject({ code: Code.DataLoss, rawMessage: "gone" });
  await expect(health.check({})).rejects.toMatchObject({ code: Code.Unimplemented });
});

test("cancelling and deadlines reach the handler", async () => {
  const signals: AbortSignal[] = [];
  const { health } = connect((router) =>
    router.rpc(check, (_, { signal }) => {
      signals.push(signal);
      return untilAborted(signal);
    }),
  );
  const cancel = new AbortController();
  const call = health.check({}, { signal: cancel.signal });
  await vi.waitUntil(() => signals.length === 1, 30_000);
  cancel.abort();
  await expect(call).rejects.toMatchObject({ code: Code.Canceled });
  await expect(health.check({}, { timeoutMs: 20 })).rejects.toMatchObject({
    code: Code.DeadlineExceeded,
  });
  await vi.waitUntil(() => signals.every((signal) => signal.aborted), 30_000);
});

test("a side that does not read holds the other back", async () => {
  let requests = 0;
  let responses = 0;
  const { asr, health } = connect((router) => {
    router.rpc(check, () => ({}));
    router.rpc(streamingRecognize, async function* () {
      for (; ; responses++) yield {};
    });
  });
  async function* endless() {
    for (; ; requests++) yield audio(new Uint8Array(32_000));
  }
  await asr.streamingRecognize(endless())[Symbol.asyncIterator]().next();
  await settled(
    () => requests + responses,
    () => health.check({}),
  );
  expect(requests * 32_000).toBeLessThan(300_000);
  expect(responses).toBeLessThan(1_000);
});

test("a port that closes fails its calls with UNAVAILABLE", async () => {
  const { health, handlerPort } = connect((router) =>
    router.rpc(check, (_, { signal }) => untilAborted(signal)),
  );
  const call = health.check({});
  handlerPort.close();
  await expect(call).rejects.toMatchObject({ code: Code.Unavailable });
  await expect(health.check({})).rejects.toMatchObject({ code: Code.Unavailable });
});
