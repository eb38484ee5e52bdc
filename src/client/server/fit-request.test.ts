import fc from "fast-check";
import { expect, test } from "vitest";
import type { RecognitionOptions } from "../recognition/recognition.ts";
import { toRecognitionConfig } from "../recognition/recognition-config.ts";
import { fitRequest, type RecognitionCall } from "./fit-request.ts";
import { type ServedModel, toServedModel } from "./list-models.ts";

const served = (name: string, type: string, languages: string) =>
  toServedModel(name, { type, language_code: languages });
const STREAMING = served("parakeet-1.1b-en-US-asr-streaming", "online", "en-US");
const OFFLINE = served("conformer-en-US-asr-offline", "offline", "en-US");
const MULTILINGUAL = served("canary-1b-multi-asr-offline", "offline", "en-GB,de-DE,fr-FR");

function outcome(models: ServedModel[], options: RecognitionOptions, preferred: RecognitionCall) {
  const { config, call } = fitRequest(models, toRecognitionConfig(options), preferred);
  return [config.model, config.languageCode, call];
}

test.each([
  [[OFFLINE, STREAMING], {}, "streaming", [STREAMING.name, "en-US", "streaming"]],
  [[STREAMING, OFFLINE], {}, "offline", [OFFLINE.name, "en-US", "offline"]],
  [[STREAMING], {}, "offline", [STREAMING.name, "en-US", "streaming"]],
  [[MULTILINGUAL, OFFLINE], {}, "streaming", [OFFLINE.name, "en-US", "offline"]],
  [
    [STREAMING, MULTILINGUAL],
    { languageCode: "de" },
    "streaming",
    [MULTILINGUAL.name, "de-DE", "offline"],
  ],
  [[STREAMING, OFFLINE], { model: OFFLINE.name }, "streaming", [OFFLINE.name, "en-US", "offline"]],
  [[STREAMING], { model: "whisper-small" }, "streaming", [STREAMING.name, "en-US", "streaming"]],
  [[], {}, "streaming", ["", "en-US", "streaming"]],
] as const)(
  "case %# gets the model, the tag and the call that the server has",
  (models, options, call, expected) => {
    expect(outcome([...models], options, call)).toEqual(expected);
  },
);

test("a language or a model that the server lacks is named, with what it has", () => {
  expect(() => outcome([STREAMING], { languageCode: "de" }, "offline")).toThrow(
    /lacks the language "de". It has en-US/,
  );
  expect(() => outcome([STREAMING], { model: "other" }, "offline")).toThrow(
    /no model "other". Choose one of parakeet/,
  );
});

const boostsOn = (model: ServedModel) => {
  const phrases = [1e-9, 20, 500].map((boost) => ({ text: "Rivulet", boost }));
  const { config } = fitRequest([model], toRecognitionConfig({ phrases }), "offline");
  return config.speechContexts.map(({ boost }) => Number(boost.toFixed(3)));
};

test.each([
  ["parakeet-0.6b-en-US-asr-streaming", [20, 100, 100]],
  ["conformer-ctc-es-US", [20, 100, 100]],
  ["parakeet-tdt-0.6b-en-US-asr-offline", [0.5, 2, 2]],
  ["parakeet-rnnt-1.1b-multi-asr-streaming", [0.5, 2, 2]],
  ["nemotron-asr-streaming", [0.5, 2, 2]],
  ["whisper-large-v3-multi-asr-offline", []],
])("boosts for %s are in NVIDIA's range for it", (name, boosts) => {
  expect(boostsOn(served(name, "offline", "en-US"))).toEqual(boosts);
});

test("Rivulet gets the app's own boosts", () => {
  expect(boostsOn(toServedModel("wav2vec2-ctc", { answers_for: "" }))).toEqual([0, 20, 500]);
});

test("whatever a server lists, a model has a call and no blank language", () => {
  const key = fc.constantFrom("type", "offline", "streaming", "language_code", "languages");
  const value = fc.oneof(fc.string(), fc.constantFrom("online", "Offline", "True", "False"));
  fc.assert(
    fc.property(fc.dictionary(key, value), (parameters) => {
      const { isStreaming, isOffline, languages } = toServedModel("model", parameters);
      expect(isStreaming || isOffline).toBe(true);
      for (const tag of languages) expect(tag).toMatch(/^[^\s,]+$/);
    }),
  );
});
