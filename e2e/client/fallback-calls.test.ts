import {
  Code,
  ConnectError,
  createClient,
  createRouterTransport,
  type ServiceImpl,
  type Transport,
} from "@connectrpc/connect";
import { expect, test } from "vitest";
import { fromPcm16 } from "../../src/audio/pcm.ts";
import type { Backend } from "../../src/client/backend.ts";
import { createFallbackTransport } from "../../src/client/fallback-transport.ts";
import { noAnswer } from "../../src/client/server/server-fault.ts";
import { transcribeRecording } from "../../src/client/transcribe-recording.ts";
import { RivaSpeechRecognition } from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { AudioEncoding } from "../../src/gen/riva/proto/riva_audio_pb.ts";
import { RivaSpeechSynthesis } from "../../src/gen/riva/proto/riva_tts_pb.ts";
import { codeSpeech, recogniseCoded } from "./coded-speech.ts";

type Synthesis = Partial<ServiceImpl<typeof RivaSpeechSynthesis>>;

const [SERVER, DEVICE] = [1, 2];
const serve = (synthesis: Synthesis) =>
  createRouterTransport(({ service }) => service(RivaSpeechSynthesis, synthesis));
const piece = (by: number, processedText: string) => ({
  audio: Uint8Array.of(by),
  meta: { processedText },
});
const device = serve({
  synthesize: () => piece(DEVICE, ""),
  async *synthesizeOnline() {
    yield* ["one", "two", "three"].map((word) => piece(DEVICE, word));
  },
});

function connect(server: Transport, mayRunLocally = true, call = new AbortController()) {
  const link = { transport: server, watchCall: () => call, check() {} };
  const backend = { mayRunLocally, local: { transport: device }, chooseNow: async () => link };
  return createClient(RivaSpeechSynthesis, createFallbackTransport(backend as unknown as Backend));
}

const failing = (code: Code) =>
  serve({ synthesize: () => Promise.reject(new ConnectError("no", code)) });

test.each([Code.Unavailable, Code.Unimplemented, Code.ResourceExhausted, Code.Unauthenticated])(
  "a call that the server fails with status %i is answered here, but not under “Server only”",
  async (code) => {
    expect((await connect(failing(code)).synthesize({})).audio[0]).toBe(DEVICE);
    await expect(connect(failing(code), false).synthesize({})).rejects.toMatchObject({ code });
  },
);

test("a wrong request is not made again", async () => {
  const code = Code.InvalidArgument;
  await expect(connect(failing(code)).synthesize({})).rejects.toMatchObject({ code });
});

test("a call to a frozen server is answered here", async () => {
  const call = new AbortController();
  const frozen = serve({ synthesize: () => new Promise(() => call.abort(noAnswer())) });
  expect((await connect(frozen, true, call).synthesize({})).audio[0]).toBe(DEVICE);
});

async function speakThroughBreak(words: string[], encoding = AudioEncoding.LINEAR_PCM) {
  const server = serve({
    async *synthesizeOnline() {
      yield* words.map((word) => piece(SERVER, word));
      throw new ConnectError("gone", Code.Unavailable);
    },
  });
  const heard = [];
  for await (const { audio, meta } of connect(server).synthesizeOnline({ encoding })) {
    heard.push(`${meta?.processedText} ${audio[0] === SERVER ? "there" : "here"}`);
  }
  return heard;
}

test("speech that breaks off goes on here, from the next word", async () => {
  expect(await speakThroughBreak([])).toEqual(["one here", "two here", "three here"]);
  expect(await speakThroughBreak(["one"])).toEqual(["one there", "two here", "three here"]);
});

test("speech that cannot be joined fails, and repeats nothing", async () => {
  await expect(speakThroughBreak(["one two"])).rejects.toThrow(/cannot take over/);
  await expect(speakThroughBreak(["one"], AudioEncoding.OGGOPUS)).rejects.toThrow(/gone/);
});

test("a recording is cut between words, and read no faster than it is transcribed", async () => {
  const speech = codeSpeech(Array(40).fill({ pauseMs: 500, wordsMs: Array(9).fill(430) }));
  const transport = createRouterTransport(({ service }) =>
    service(RivaSpeechRecognition, { recognize: recogniseCoded }),
  );
  const backend = { transport } as Backend;
  let readMs = 0;
  async function* seconds() {
    for (; readMs * 32 < speech.pcm.length; readMs += 1000) {
      yield fromPcm16(speech.pcm.subarray(readMs * 32, (readMs + 1000) * 32));
    }
  }
  const words = [];
  const { signal } = new AbortController();
  for await (const progress of transcribeRecording(backend, seconds(), { model: "m" }, signal)) {
    expect(readMs - progress.doneMs).toBeLessThan(30_000);
    words.push(...progress.utterances.flatMap(({ alternatives }) => alternatives[0].words));
  }
  expect(words).toMatchObject(speech.words);
});
