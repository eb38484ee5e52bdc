import { create } from "@bufbuild/protobuf";
import { Code, ConnectError, createClient, createRouterTransport } from "@connectrpc/connect";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { StreamingRecognizeResponseSchema } from "../../gen/riva/proto/riva_asr_pb.ts";
import { Bridge, type OpenResponse } from "../../gen/rivulet/bridge/v1/bridge_pb.ts";
import { STREAM_ENDED_TRAILER, STREAM_ID_HEADER } from "../../rpc/bridge-headers.ts";
import { Admission } from "../calls/admission.ts";
import type { Recognise } from "../calls/draining-recognition.ts";
import { bridgeService } from "./bridge-service.ts";

const LIMITS = {
  messageBytes: 1e8,
  streams: 2,
  queuedCalls: 1,
  queuedBytes: 1e9,
  idleSeconds: 600,
};

/** Answers each request with its id, so that order and repeats show. */
const echo: Recognise = async function* (requests) {
  for await (const { id } of requests) {
    if (id?.value === "bad") throw new ConnectError("bad audio", Code.InvalidArgument);
    yield create(StreamingRecognizeResponseSchema, { id });
  }
};

afterEach(() => vi.useRealTimers());

function bridge(recognise = echo) {
  const admission = new Admission(LIMITS);
  const service = bridgeService(recognise, admission);
  const client = createClient(
    Bridge,
    createRouterTransport((router) => router.service(Bridge, service)),
  );
  function stream(id = crypto.randomUUID(), authorization = "Bearer a") {
    const headers = { [STREAM_ID_HEADER]: id, authorization };
    return {
      id,
      open: (request = {}, signal?: AbortSignal) =>
        client.open(request, { headers, signal })[Symbol.asyncIterator](),
      write: (sequence: number, value = `${sequence}`, halfClose = false) =>
        client.write({ sequence, requests: [{ id: { value } }], halfClose }, { headers }),
      writeAudio: (sequence: number, bytes: number, signal?: AbortSignal) => {
        const streamingRequest = { case: "audioContent" as const, value: new Uint8Array(bytes) };
        return client.write({ sequence, requests: [{ streamingRequest }] }, { headers, signal });
      },
      close: () => client.close({}, { headers }),
    };
  }
  return { admission, stream };
}

/** The next response's id, or "end". */
async function next(events: AsyncIterator<OpenResponse>): Promise<string | undefined> {
  const { event }: OpenResponse = (await events.next()).value;
  if (event.case === "heartbeat") return next(events);
  return event.case === "response" ? event.value.id?.value : event.case;
}

test("whatever is reordered, repeated or dropped, each request is answered once and in order", async () => {
  const COUNT = 8;
  const sequences = [...Array(COUNT).keys()];
  const arrivals = fc
    .subarray(sequences)
    .chain((repeats) =>
      fc.shuffledSubarray([...sequences, ...repeats], { minLength: COUNT + repeats.length }),
    );
  await fc.assert(
    fc.asyncProperty(arrivals, fc.subarray(sequences), async (order, dropsAfter) => {
      const { admission, stream } = bridge();
      const { open, write } = stream();
      const writes = order.map((sequence) => write(sequence, undefined, sequence === COUNT - 1));
      let connection = new AbortController();
      let events = open({}, connection.signal);
      const heard: (string | undefined)[] = [];
      while (heard.at(-1) !== "end") {
        heard.push(await next(events));
        if (!dropsAfter.includes(heard.length - 1)) continue;
        connection.abort();
        connection = new AbortController();
        events = open({ resume: true, nextSequence: heard.length }, connection.signal);
      }
      await Promise.all(writes);
      expect(heard).toEqual([...sequences.map(String), "end"]);
      expect([admission.open.stream, admission.queuedBytes]).toEqual([0, 0]);
    }),
  );
});

test("a quiet stream has heartbeats, and expires 30 s after its reader has gone", async () => {
  vi.useFakeTimers();
  const { admission, stream } = bridge();
  const { open, write } = stream();
  const connection = new AbortController();
  const events = open({ heartbeatMs: 20_000 }, connection.signal);
  await events.next();
  await write(1);
  for (let beats = 0; beats < 3; beats++) {
    const beat = events.next();
    await vi.advanceTimersByTimeAsync(20_000);
    expect((await beat).value.event).toMatchObject({
      case: "heartbeat",
      value: { nextWriteSequence: 0 },
    });
  }
  connection.abort();
  await vi.advanceTimersByTimeAsync(29_000);
  expect(admission.open.stream).toBe(1);
  await vi.advanceTimersByTimeAsync(2_000);
  expect([admission.open.stream, admission.queuedBytes]).toEqual([0, 0]);
  await expect(open({ resume: true }).next()).rejects.toMatchObject({ code: Code.NotFound });
});

test("another caller can neither read, write nor close a stream whose id it has", async () => {
  const { stream } = bridge();
  const mine = stream();
  const theirs = stream(mine.id, "Bearer b");
  await mine.write(0, "mine");
  await expect(theirs.open({ resume: true }).next()).rejects.toMatchObject({ code: Code.NotFound });
  await theirs.write(0, "theirs");
  await theirs.write(1, "theirs");
  await theirs.close();
  await mine.write(1, "mine too");
  const events = mine.open();
  expect([await next(events), await next(events)]).toEqual(["mine", "mine too"]);
  await expect(stream("1-2-3-4-5").write(0)).rejects.toMatchObject({ code: Code.InvalidArgument });
});

test("a second reader takes over, and a failure comes after the responses before it", async () => {
  const { open, write } = bridge().stream();
  const first = open();
  await first.next();
  const second = open({ resume: true });
  await second.next();
  await expect(next(first)).rejects.toMatchObject({ code: Code.Aborted });
  await write(0);
  await write(1, "bad");
  expect(await next(second)).toBe("0");
  const error: ConnectError = await next(second).catch((reason) => reason);
  expect([error.code, error.metadata.has(STREAM_ENDED_TRAILER)]).toEqual([
    Code.InvalidArgument,
    true,
  ]);
});

test("a client that sends faster than the recogniser reads is held, then refused", async () => {
  const { admission, stream } = bridge((_, signal) => ({
    [Symbol.asyncIterator]: () => ({
      next: () => new Promise((_, reject) => signal.addEventListener("abort", reject)),
    }),
  }));
  const { writeAudio, write, close } = stream();
  await writeAudio(0, 1_000_000);
  await write(257);
  await expect(write(258)).rejects.toMatchObject({ code: Code.OutOfRange });
  const held = writeAudio(1, 16_000_000);
  await vi.waitUntil(() => admission.queuedBytes > 17e6, 60_000);
  await expect(writeAudio(2, 1)).rejects.toMatchObject({ code: Code.ResourceExhausted });
  await close();
  await held;
  expect(admission.queuedBytes).toBe(0);
});
