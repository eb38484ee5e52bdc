import fc from "fast-check";
import { expect, test } from "vitest";
import type { Path } from "./path.ts";
import { type CompareWordings, searchCarefully } from "./rescore.ts";
import { search } from "./search.ts";
import { childOf, type TokenNode, type TokenTree } from "./token-tree.ts";
import { Vocabulary } from "./vocabulary.ts";

/** A decoder that knows just these texts, each with its weight. A word is a token. */
function decoderOf(weights: Record<string, number>) {
  const texts = Object.entries(weights).map(([text, weight]) => ({
    words: text.split(" "),
    weight,
  }));
  const words = [...new Set(texts.flatMap((text) => text.words))];
  const packed = words.flatMap((word) => [
    word.length + 1,
    ...new TextEncoder().encode(` ${word}`),
  ]);
  const vocabulary = new Vocabulary(Uint8Array.from(packed));
  const wordsTo = (node: TokenNode): string[] =>
    node.parent ? [...wordsTo(node.parent), words[node.token]] : [];
  let runs = 0;
  const evaluate = async (nodes: readonly TokenNode[]) => {
    runs++;
    for (const node of nodes) {
      if (node.parent && !node.parent.evaluation)
        throw new Error("A child came before its parent.");
      const said = wordsTo(node);
      const fitting = texts.filter((text) => said.every((word, i) => word === text.words[i]));
      const weightOf = (some: typeof texts) => some.reduce((sum, text) => sum + text.weight, 0);
      const candidates = [...words, undefined]
        .map((word, token) => ({
          token,
          probability:
            weightOf(fitting.filter((text) => text.words[said.length] === word)) /
            weightOf(fitting),
        }))
        .sort((a, b) => b.probability - a.probability);
      node.evaluation = { cacheRow: 0, alignment: [], candidates };
    }
  };
  const tree = { evaluate } as unknown as TokenTree;
  const options = { vocabulary, filters: [], phrases: undefined, maxTokens: 99, draft: [] };
  const read = (paths: { tokens: readonly number[] }[]) =>
    paths.map(({ tokens }) => vocabulary.text(tokens).trim());
  const start = () => childOf(undefined, -1);
  return {
    fast: async () => read(await search(tree, start(), { ...options, alternatives: 1 })),
    /** All that a beam finds and drops with this draft, and in how many runs. */
    async drafted(text: string) {
      const draft = text
        .split(" ")
        .map((word) => words.indexOf(word))
        .filter((token) => token >= 0);
      const paths: Path[] = [];
      const onDropped = (path: Path) => paths.push(path);
      const beam = { ...options, alternatives: 1, hasBeam: true, draft, onDropped };
      runs = 0;
      paths.push(...(await search(tree, start(), beam)));
      return { texts: read(paths), scores: paths.map(({ score }) => score), runs };
    },
    careful: async (compare?: CompareWordings, alternatives = 1) =>
      read(await searchCarefully(tree, start(), { ...options, alternatives }, compare)),
  };
}

/** A language model that is certain of every text with this word. */
const favouring =
  (word: string): CompareWordings =>
  async (pairs) =>
    pairs.map(([first, second]) => 100 * (+first.includes(word) - +second.includes(word)));

test("a beam finds the likeliest text, whose first word is not the likeliest", async () => {
  const decoder = decoderOf({ "dark or runs": 3, "dark our runs": 2.9, "docker runs": 4 });
  expect(await decoder.fast()).toEqual(["dark or runs"]);
  expect(await decoder.careful()).toEqual(["docker runs"]);
});

test("the language model decides more doubts in one text than the beam has room for", async () => {
  const doubts = ["a", "b", "c", "d", "e", "f"];
  const weights: Record<string, number> = {};
  for (let choice = 0; choice < 2 ** doubts.length; choice++) {
    const isRight = doubts.map((_, index) => (choice >> index) & 1);
    const parts = doubts.map(
      (name, i) => `${isRight[i] ? "right" : "wrong"} ${name}1 ${name}2 ${name}3`,
    );
    weights[parts.join(" ")] = 0.5 ** isRight.filter(Boolean).length;
  }
  const rights = (text: string) => text.split("right").length;
  const [text] = await decoderOf(weights).careful(async (pairs) =>
    pairs.map(([first, second]) => 10 * (rights(first) - rights(second))),
  );
  expect(text).toBe(Object.keys(weights).at(-1));
});

test("the language model cannot choose a word that the audio hardly supports", async () => {
  const choice = (weight: number) =>
    decoderOf({ "i can type it now": 1, "i cannot type it now": weight }).careful(
      favouring("cannot"),
    );
  expect(await choice(0.3)).toEqual(["i cannot type it now"]);
  expect(await choice(0.03)).toEqual(["i can type it now"]);
});

test("the language model cannot choose a text that skips speech", async () => {
  const said = "send the report to all of them by friday";
  expect(await decoderOf({ [said]: 1, thanks: 0.6 }).careful(favouring("thanks"))).toEqual([said]);
});

test("alternatives are distinct, and keep the wording that was overruled", async () => {
  const decoder = decoderOf({
    "a darker image is up": 5,
    "a docker image is up": 3,
    "a darker image is out": 0.1,
  });
  expect(await decoder.careful(favouring("docker"), 3)).toEqual(
    expect.arrayContaining(["a docker image is up", "a darker image is up"]),
  );
  const texts = await decoder.careful(undefined, 3);
  expect(texts).toEqual(["a darker image is up", "a docker image is up", "a darker image is out"]);
});

test("no draft changes what a beam finds or drops", () => {
  const text = fc
    .array(fc.constantFrom("a", "b", "c"), { minLength: 1, maxLength: 9 })
    .map((words) => words.join(" "));
  const weights = fc.dictionary(text, fc.integer({ min: 1, max: 999 }), { minKeys: 1 });
  return fc.assert(
    fc.asyncProperty(weights, text, async (each, draft) => {
      const decoder = decoderOf(each);
      const { texts, scores } = await decoder.drafted("");
      for (const guess of [draft, ...Object.keys(each)]) {
        expect(await decoder.drafted(guess)).toMatchObject({ texts, scores });
      }
    }),
  );
});

test("behind a draft, the rivals of all tokens share their runs", async () => {
  const said = "a b c d e f g h i j k l m n o p q r s t";
  const misheard = said.split(" ").map((word) => [said.replace(word, "x"), 0.1]);
  const decoder = decoderOf({ [said]: 1, ...Object.fromEntries(misheard) });
  expect((await decoder.drafted("")).runs).toBeGreaterThan(20);
  expect((await decoder.drafted(said)).runs).toBeLessThan(10);
});
