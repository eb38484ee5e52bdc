import { describe, expect, it } from "vitest";
import { testEngine } from "../../../e2e/support/in-process.ts";
import reference from "../../../models/reference/text_models.json" with { type: "json" };
import type { LoadContext } from "../model-definition.ts";
import { beginWork } from "../scheduler.ts";
import { TextEncoder } from "./encoder/text-encoder.ts";
import { SENTENCE_ENCODER } from "./sentence-encoder.ts";
import { TRANSLATION_MODEL } from "./translation/t5.ts";

const { signal } = new AbortController();
const work = beginWork("urgent", signal);

function relativeError(actual: readonly number[], expected: readonly number[]): number {
  expect(actual).toHaveLength(expected.length);
  const errors = actual.map((value, index) => value - expected[index]);
  return Math.hypot(...errors) / Math.max(1, Math.hypot(...expected));
}

describe.each(reference.encoders)("$id", ({ id, casing, output, rows }) => {
  it("tokenises and computes as PyTorch does, but for rounding to 8 bits", async () => {
    const kind = casing as "cased" | "uncased";
    const load = (context: LoadContext) => TextEncoder.load(context, kind);
    await testEngine().withModel({ id, load }, signal, async (encoder) => {
      const ids = reference.ids[kind];
      expect((await encoder.tokenise(reference.text)).pieces.flat()).toEqual(ids.slice(1, -1));
      const [outputs] = await encoder.run([ids], work);
      const actual = outputs[output].flatMap((row) => [...row.slice(0, rows[0].length)]);
      expect(relativeError(actual, rows.flat())).toBeLessThan(0.15);
    });
  });
});

describe("the sentence encoder", () => {
  const engine = testEngine();
  const encode = (texts: string[]) =>
    engine.withModel(SENTENCE_ENCODER, signal, (model) => model.encode(texts, work));

  it("gives the published model's embedding", async () => {
    const [{ sentence }] = await encode([reference.text]);
    expect(relativeError([...sentence], reference.sentence)).toBeLessThan(0.05);
  });

  it("refuses a text whose vectors would fill the memory", async () => {
    await expect(encode(["!".repeat(20_001)])).rejects.toMatchObject({ kind: "limit" });
  });

  it("gives a text the same vectors whatever else is in the batch", async () => {
    const [alone] = await encode(["book a table"]);
    const batch = await encode(["play some jazz", "", "book a table", "word ".repeat(300)]);
    expect(batch[2]).toEqual(alone);
    expect(batch.map(({ wordVectors }) => wordVectors.length)).toEqual([3, 0, 3, 300]);
  });
});

it("translates two sentences in three exactly as PyTorch does", async () => {
  await testEngine().withModel(TRANSLATION_MODEL, signal, async (model) => {
    const different: string[] = [];
    for (const [prompt, expected] of Object.entries(reference.translations)) {
      const actual = await model.complete(prompt, work);
      if (actual !== expected) different.push(actual);
    }
    // Rounding to 8 bits can tip a close choice of word, and the rest of the sentence follows.
    expect(different.length, different.join("\n")).toBeLessThanOrEqual(1);
  });
});
