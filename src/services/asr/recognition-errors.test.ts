import { Code } from "@connectrpc/connect";
import { describe, expect, test, vi } from "vitest";
import { testEngine, testTransport } from "../../../e2e/support/in-process.ts";
import {
  audioRequests,
  type Config,
  configRequest,
  recognitionCalls,
  silence,
  textOf,
} from "../../../e2e/support/recognition.ts";
import { speak } from "../../../e2e/support/speech.ts";
import { joinSamples } from "../../audio/join.ts";
import { encodeWav } from "../../audio/wav-writer.ts";
import type { StreamingRecognitionResult } from "../../gen/riva/proto/riva_asr_pb.ts";
import { DEFAULT_LIMITS } from "../limits.ts";

const engine = testEngine();
const limits = { ...DEFAULT_LIMITS, audioSeconds: 100, phrases: 3 };
const { client, modes, stream } = recognitionCalls(testTransport({ engine, limits }));
const refusal = (code: Code, cause: RegExp) => ({ code, rawMessage: expect.stringMatching(cause) });
const WINDOW = "Please open the window.";

describe.each(modes)("%s recognition", (_, recognise) => {
  test.each<[Config, RegExp]>([
    [{ sampleRateHertz: 7999 }, /sample_rate_hertz is 7999/],
    [{ sampleRateHertz: -1 }, /sample_rate_hertz is -1/],
    [{ audioChannelCount: 9 }, /audio_channel_count is 9/],
    [{ encoding: 7 }, /encoding is 7.*LINEAR_PCM/],
    [{ encoding: 0 }, /header/],
    [{ languageCode: "xx-YY" }, /Unavailable model requested.*"xx-YY"/],
    [{ languageCode: "constructor" }, /language_code/],
    [{ languageCode: "de", model: "Jasper" }, /only English/],
    [{ model: "deepspeech" }, /"deepspeech".*whisper-base.*Jasper/],
    [{ maxAlternatives: -1 }, /max_alternatives is -1/],
    [{ speechContexts: [{ phrases: ["a"], boost: Number.NaN }] }, /boost is NaN/],
    [{ endpointingConfig: { stopThreshold: 2 } }, /stop_threshold is 2/],
    [{ endpointingConfig: { stopHistory: 300, stopHistoryEou: 400 } }, /400.*300/],
    [{ customConfiguration: { stop_history: "soon" } }, /stop_history is soon/],
  ])("refuses %j and names the cause", async (config, cause) => {
    await expect(recognise(silence(0.5), config)).rejects.toMatchObject(
      refusal(Code.InvalidArgument, cause),
    );
  });

  test("refuses empty audio", async () => {
    await expect(recognise(silence(0))).rejects.toMatchObject(
      refusal(Code.InvalidArgument, /empty/),
    );
  });

  test("takes audio and phrases up to their limits, and no more", async () => {
    const phrases = (count: number) => ({
      speechContexts: [{ phrases: Array(count).fill("word"), boost: 1 }],
    });
    expect(await recognise(silence(100), phrases(3))).toEqual([]);
    await expect(recognise(silence(100.5))).rejects.toMatchObject(
      refusal(Code.ResourceExhausted, /100 seconds/),
    );
    await expect(recognise(silence(1), phrases(4))).rejects.toMatchObject(
      refusal(Code.ResourceExhausted, /3 phrases/),
    );
  });
});

test("a stream must start with its config", async () => {
  for (const requests of [audioRequests(silence(0.1)), []]) {
    await expect(stream(requests)).rejects.toMatchObject(
      refusal(Code.InvalidArgument, /first message/),
    );
  }
});

test("a second config ends the stream, after the finals of the audio before it", async () => {
  const audio = audioRequests(joinSamples([await speak(WINDOW), silence(1.2)]));
  const results: StreamingRecognitionResult[] = [];
  await expect(stream([configRequest(), ...audio, configRequest()], results)).rejects.toMatchObject(
    refusal(Code.InvalidArgument, /second streaming_config/),
  );
  expect(textOf(results.filter((result) => result.isFinal))).toBe("please open the window ");
});

test("a request's id comes back", async () => {
  const id = { value: "call-7" };
  expect(
    await client.recognize({ id, config: {}, audio: encodeWav(silence(1), 16_000) }),
  ).toMatchObject({ id });
  const speech = await speak(WINDOW);
  const requests = (async function* () {
    yield* [{ ...configRequest(), id }, ...audioRequests(speech)];
  })();
  const ids = new Set<string | undefined>();
  for await (const response of client.streamingRecognize(requests)) ids.add(response.id?.value);
  expect([...ids]).toEqual(["call-7"]);
});

test("cancelling stops the work at the next step", async () => {
  const audio = encodeWav(joinSamples(Array(40).fill(await speak(WINDOW))), 16_000);
  const controller = new AbortController();
  // Each stretch of a batch may still ask for a step, so only those that run are counted.
  const steps = vi.fn();
  const schedule = engine.scheduler.run.bind(engine.scheduler);
  vi.spyOn(engine.scheduler, "run").mockImplementation((work, step) =>
    schedule(work, () => {
      steps();
      return step();
    }),
  );
  const call = client.recognize({ config: {}, audio }, { signal: controller.signal });
  await vi.waitUntil(() => steps.mock.calls.length > 3, { timeout: 120_000 });
  controller.abort();
  const stepsAtCancel = steps.mock.calls.length;
  await expect(call).rejects.toMatchObject({ code: Code.Canceled });
  await vi.waitUntil(() => engine.scheduler.queuedSteps === 0);
  expect(steps.mock.calls.length).toBeLessThanOrEqual(stepsAtCancel + 1);
});
