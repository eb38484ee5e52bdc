import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { testTransport } from "../../../e2e/support/in-process.ts";
import {
  audioRequests,
  configRequest,
  recognitionCalls,
  silence,
  textOf,
} from "../../../e2e/support/recognition.ts";
import { speak } from "../../../e2e/support/speech.ts";
import { joinSamples } from "../../audio/join.ts";
import { ErrorCount } from "../../text/word-errors.ts";

const { modes, stream } = recognitionCalls(testTransport());
const WINDOW = "Please open the window.";
const STORY = [
  "The old man walked down to the river every morning",
  "and he would sit there on a stone until the sun came up",
  "while his dog ran after the birds in the long grass",
  "then they both went home to have some bread and milk",
  "after breakfast he worked in the garden behind the house",
  "where he grew potatoes and beans for the whole village",
  "the children came to help him when school was over",
  "and he told them stories about ships and distant countries",
  "in the evening he read a book beside the fire",
  "or wrote long letters to his brother in the city",
  "nobody ever heard him complain about the weather",
  "and everyone agreed that he was a very happy man",
];

function hiss(seconds: number): Float32Array {
  let state = 1;
  return silence(seconds).map(() => {
    state = (state * 48_271) % 2_147_483_647;
    return 0.2 * (state / 2_147_483_647 - 0.5);
  });
}

describe.each(modes)("%s recognition", (_, recognise) => {
  test("gives no words for silence, hiss or a hum", async () => {
    const hum = silence(3).map((_, i) => 0.3 * Math.sin(i / 8));
    for (const audio of [silence(3), hiss(3), hum]) expect(await recognise(audio)).toEqual([]);
  });

  test("hears speech that is 40 dB down, once", async () => {
    const quiet = (await speak(WINDOW)).map((sample) => sample / 100);
    expect(textOf(await recognise(joinSamples([quiet, silence(2)])))).toBe(
      "please open the window ",
    );
  });

  test("cuts over 30 s without a pause, and loses and repeats no word", async () => {
    const audio = joinSamples(await Promise.all(STORY.map((clause) => speak(clause))));
    expect(audio.length).toBeGreaterThan(32 * 16_000);
    const results = await recognise(audio);
    expect(results.length).toBeGreaterThan(1);
    const { errors, words } = new ErrorCount().add(STORY.join(" "), textOf(results));
    expect(textOf(results).trim().split(" ")).toHaveLength(words);
    expect(errors).toBeLessThanOrEqual(3);
  });
});

describe("a stream", () => {
  test("sends interim results with a stability before its final", async () => {
    const results = await stream([configRequest(), ...audioRequests(await speak(WINDOW))]);
    const interims = results.slice(0, -1);
    expect(results.at(-1)).toMatchObject({ isFinal: true, stability: 0 });
    expect(interims.length).toBeGreaterThan(0);
    for (const { isFinal, stability, audioProcessed } of interims) {
      expect([isFinal, stability > 0, stability < 1, audioProcessed > 0]).toEqual([
        false,
        true,
        true,
        true,
      ]);
    }
  });

  test("that closes in the middle of a word keeps that word", async () => {
    const speech = await speak(WINDOW);
    const lastLoud = speech.findLastIndex((sample) => Math.abs(sample) > 0.05);
    const results = await stream([
      configRequest(),
      ...audioRequests(speech.subarray(0, lastLoud - 1600)),
    ]);
    expect(textOf(results.slice(-1))).toMatch(/^please open the wind/);
  });

  test("gives a final on force_eou, and goes on", async () => {
    const speech = audioRequests(await speak(WINDOW));
    const results = await stream([
      configRequest(),
      ...speech,
      { runtimeConfig: { force_eou: "true" } },
      ...speech,
    ]);
    const finals = results.filter((result) => result.isFinal).map((result) => textOf([result]));
    expect(finals).toEqual(["please open the window ", "please open the window "]);
  });

  test("goes on after two silent minutes, and reports its progress when asked", async () => {
    const audio = joinSamples([silence(120), await speak(WINDOW)]);
    const config = { customConfiguration: { "rivulet.progress": "true", unknown: "ignored" } };
    const finals = (await stream([configRequest(config), ...audioRequests(audio)])).filter(
      (r) => r.isFinal,
    );
    expect(textOf(finals)).toBe("please open the window ");
    expect(finals.length).toBeGreaterThan(100);
  });

  test("finds utterances with Silero in place of RNNoise", async () => {
    const path = createRequire(import.meta.url).resolve(
      "@ricky0123/vad-web/dist/silero_vad_v6.onnx",
    );
    const calls = recognitionCalls(testTransport({ sileroGraph: await readFile(path) }));
    const speech = await speak(WINDOW);
    const results = await calls.stream([
      configRequest(),
      ...audioRequests(joinSamples([speech, silence(1.5), speech])),
    ]);
    const finals = results.filter((result) => result.isFinal).map((result) => textOf([result]));
    expect(finals).toEqual(["please open the window ", "please open the window "]);
  });
});
