import { createClient } from "@connectrpc/connect";
import { encodeWav } from "../../src/audio/wav-writer.ts";
import { RivaSpeechRecognition } from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { RivaLanguageUnderstanding } from "../../src/gen/riva/proto/riva_nlp_pb.ts";
import { convert } from "../support/audio-files.ts";
import { expect, test } from "../support/browser.ts";
import { wordsOf } from "../support/dictating.ts";
import { connectToPageEngine } from "../support/page-engine.ts";
import { speak } from "../support/speech.ts";
import { voiceClient } from "../support/synthesis.ts";

const SENTENCE = "Please open the window.";

test("WASM decodes each encoding, and runs the CTC model", async ({ launch, server }) => {
  const engine = await connectToPageEngine(await launch(), server.webUrl, "wasm");
  const client = createClient(RivaSpeechRecognition, engine);
  const hear = async (audio: Uint8Array, model = "") => {
    const { results } = await client.recognize({ config: { languageCode: "en-US", model }, audio });
    return wordsOf(...results.map(({ alternatives }) => alternatives[0].transcript));
  };
  const wav = encodeWav(await speak(SENTENCE), 16_000);
  for (const options of ["-f flac", "-c:a libopus -f ogg", "-c:a pcm_alaw -f wav"]) {
    expect(await hear(convert(wav, options)), options).toBe(wordsOf(SENTENCE));
  }
  expect(await hear(wav, "Jasper")).toBe(wordsOf(SENTENCE));
});

test("WASM speaks with Kokoro", async ({ launch, server }) => {
  const engine = await connectToPageEngine(await launch(), server.webUrl, "wasm");
  const { say, hear } = voiceClient(engine);
  const { audio } = await say(SENTENCE, { voiceName: "Kokoro.af_heart", sampleRateHz: 16_000 });
  expect(wordsOf(await hear(audio, 16_000))).toBe(wordsOf(SENTENCE));
});

test("WASM finds entities, answers and sentiment, and translates", async ({ launch, server }) => {
  const engine = await connectToPageEngine(await launch(), server.webUrl, "wasm");
  const client = createClient(RivaLanguageUnderstanding, engine);
  const context = "Maria lives in Paris.";
  expect(await client.analyzeEntities({ query: context })).toMatchObject({
    results: [{ results: [{ token: "maria" }, { token: "paris" }] }],
  });
  expect(await client.naturalQuery({ query: "Where does Maria live?", context })).toMatchObject({
    results: [{ answer: "Paris" }],
  });
  const ask = (modelName: string, text: string) => ({ model: { modelName }, text: [text] });
  const { results } = await client.classifyText(ask("sentiment", "What a wonderful day."));
  expect(results[0].labels[0].className).toMatch(/positive/i);
  const { text } = await client.transformText(ask("translate_en_de", "The house is small."));
  expect(text).toEqual(["Das Haus ist klein."]);
});
