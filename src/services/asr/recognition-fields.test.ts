import { describe, expect, test } from "vitest";
import { testTransport } from "../../../e2e/support/in-process.ts";
import { recognitionCalls, silence, textOf } from "../../../e2e/support/recognition.ts";
import { speak } from "../../../e2e/support/speech.ts";
import { joinSamples } from "../../audio/join.ts";

const { client, modes, unary } = recognitionCalls(testTransport());
const WINDOW = "Please open the window.";
const WEATHER = "The weather is nice today.";

describe.each(modes)("%s recognition", (_, recognise) => {
  test("gives capitals and marks only when asked, and a confidence", async () => {
    const speech = await speak(WINDOW);
    const [result] = await recognise(speech);
    expect(result).toMatchObject({
      channelTag: 1,
      alternatives: [{ transcript: "please open the window ", words: [] }],
    });
    expect(result.alternatives[0].confidence).toBeLessThan(0);
    expect(result.audioProcessed).toBeCloseTo(speech.length / 16_000, 2);
    expect(textOf(await recognise(speech, { enableAutomaticPunctuation: true }))).toBe(
      `${WINDOW} `,
    );
  });

  test.each([8000, 44_100, 96_000])("takes PCM at %i Hz", async (sampleRateHertz) => {
    const results = await recognise(await speak(WINDOW, sampleRateHertz), { sampleRateHertz });
    expect(textOf(results)).toBe("please open the window ");
  });

  test("times words in order, from the start of the audio", async () => {
    const [first, second] = [await speak(WINDOW), await speak(WEATHER)];
    const audio = joinSamples([silence(2), first, silence(1.5), second]);
    const results = await recognise(audio, { enableWordTimeOffsets: true });
    const words = results.flatMap((result) => result.alternatives[0].words);
    expect(words.map(({ word }) => word).join(" ")).toBe(
      "please open the window the weather is nice today",
    );
    const times = words.flatMap((word) => [word.startTime, word.endTime]);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(Math.abs(words[0].startTime - 2000)).toBeLessThan(250);
    expect(words[3].endTime).toBeLessThan(2250 + first.length / 16);
    expect(Math.abs(words[4].startTime - (3500 + first.length / 16))).toBeLessThan(250);
    expect(words[8].endTime).toBeLessThanOrEqual(audio.length / 16);
    expect(words.every((word) => word.confidence < 0)).toBe(true);
  });

  test("hears the first channel, or each on its own", async () => {
    const sides = [await speak(WINDOW), await speak(WEATHER)];
    const length = 2 * Math.max(...sides.map((side) => side.length));
    const stereo = Float32Array.from({ length }, (_, i) => sides[i % 2][i >> 1] ?? 0);
    expect(textOf(await recognise(stereo, { audioChannelCount: 2 }))).toBe(
      "please open the window ",
    );
    const results = await recognise(stereo, {
      audioChannelCount: 2,
      enableSeparateRecognitionPerChannel: true,
    });
    expect(
      Object.fromEntries(results.map((result) => [result.channelTag, textOf([result])])),
    ).toEqual({
      1: "please open the window ",
      2: "the weather is nice today ",
    });
  });

  test("gives distinct alternatives, best first", async () => {
    const [{ alternatives }] = await recognise(await speak(WINDOW), { maxAlternatives: 3 });
    expect(alternatives[0].transcript).toBe("please open the window ");
    expect(new Set(alternatives.map(({ transcript }) => transcript)).size).toBe(3);
    const confidences = alternatives.map(({ confidence }) => confidence);
    expect(confidences).toEqual(confidences.toSorted((a, b) => b - a));
  });

  test("boosts a phrase in the caller's spelling", async () => {
    const speech = await speak("Send it to Catherine Reed tomorrow.");
    expect(textOf(await recognise(speech))).not.toContain("kathryn reid");
    const speechContexts = [{ phrases: ["Kathryn Reid"], boost: 20 }];
    expect(textOf(await recognise(speech, { speechContexts }))).toBe(
      "send it to Kathryn Reid tomorrow ",
    );
  });
});

test("a boost of 100 for words that were not said does no harm, and a negative one suppresses", async () => {
  const speech = await speak(WINDOW);
  const boosted = async (phrases: string[], boost: number) =>
    textOf(await unary(speech, { speechContexts: [{ phrases, boost }] }));
  expect(await boosted(["Kubernetes", "a", "open sesame", "$MONEY", "wind turbine"], 100)).toBe(
    "please open the window ",
  );
  expect(await boosted(["window"], -100)).toMatch(/^please open the (?!window\b)/);
});

test("numbers are written by default, and words when verbatim", async () => {
  const speech = await speak("It costs twenty five dollars and fifty cents.");
  expect(textOf(await unary(speech))).toBe("it costs $25.50 ");
  expect(textOf(await unary(speech, { verbatimTranscripts: true }))).toBe(
    "it costs twenty five dollars and fifty cents ",
  );
});

test("the profanity filter keeps the first character", async () => {
  const speech = await speak("That is a load of bullshit.");
  expect(textOf(await unary(speech, { profanityFilter: true }))).toBe(
    "that is a load of b******* ",
  );
});

test("a language tag may be in any case, and multi reports what it heard", async () => {
  const speech = await speak(WEATHER);
  const languageOf = async (languageCode: string) =>
    (await unary(speech, { languageCode }))[0].alternatives[0].languageCode;
  expect(await languageOf("EN-gb")).toEqual(["EN-gb"]);
  expect(await languageOf("multi")).toEqual(["en"]);
});

test.each([
  ["Jasper", "wav2vec2-base"],
  ["quartznet", "wav2vec2-base"],
  ["parakeet-1.1b-en-US-asr-streaming-silero-vad-sortformer", "whisper-tiny"],
  ["conformer-en-US-asr-offline", "whisper-tiny"],
  ["Whisper-Small", "whisper-small"],
])("the config call says that %s is answered by %s", async (modelName, id) => {
  const { modelConfig } = await client.getRivaSpeechRecognitionConfig({ modelName });
  expect(modelConfig.map((model) => [model.modelName, model.parameters.type])).toEqual([
    [id, "online"],
    [id, "offline"],
  ]);
});
