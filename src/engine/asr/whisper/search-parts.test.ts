import { describe, expect, test } from "vitest";
import { NO_MATCH, PhraseTrie } from "../phrase-trie.ts";
import { proposeFromDraft } from "./draft.ts";
import { tokenTimes } from "./token-times.ts";

describe("the phrase trie", () => {
  /** The empty piece is the end of the text. */
  const follow = (text: string, boost: number, pieces: string[]) => {
    const trie = new PhraseTrie([{ text, boost }]);
    return pieces.reduce(
      (match, piece) => trie.advance(match, new TextEncoder().encode(piece)),
      NO_MATCH,
    );
  };

  test.each([
    ["Riva Speech", [" ri", "va", " SPEE", "ch", "."]],
    ["Wi-Fi", [" the", " wi", " fi", ""]],
    ["Émile", [" é", "mile", " is"]],
    ["東京", ["私は", "東", "京", "に"]],
  ])("rewards %s in any case and tokenisation", (phrase, pieces) => {
    expect(follow(phrase, 10, pieces).bonus).toBeGreaterThan(0);
  });

  test("takes back its promise when the text turns away, also inside a longer word", () => {
    expect(follow("catalog", 10, [" cat"]).promise).toBeGreaterThan(0);
    expect(follow("catalog", 10, [" cat", " food"])).toMatchObject({ bonus: 0, promise: 0 });
    expect(follow("cat", 10, [" cat", "alog", ""]).bonus).toBe(0);
    expect(follow("cat", 10, [" bob", "cat", ""]).bonus).toBe(0);
  });

  test("charges a negative boost as soon as the word is spelt, and once", () => {
    expect(follow("cat", -100, [" cat"]).bonus).toBe(-100);
    expect(follow("cat", -100, [" cat", " sat"]).bonus).toBe(-100);
    expect(follow("cat", -100, [" cat", "alog"]).bonus).toBe(0);
  });
});

test("a draft is followed from where the text stands, also after an inserted token", () => {
  expect(proposeFromDraft([1, 2, 3, 4], [1, 2])).toEqual([3, 4]);
  expect(proposeFromDraft([1, 2, 3, 4], [1, 9, 2])).toEqual([3, 4]);
  expect(proposeFromDraft([1, 2, 3, 4], [1, 9])).toEqual([]);
});

test("tokens start where their attention does, despite a position that all of them look at", () => {
  const edges = [0, 4, 15, 18, 30];
  const attention = edges
    .slice(1)
    .map((end, token) => [
      Float32Array.from(
        { length: 30 },
        (_, at) =>
          (at >= edges[token] && at < end ? 1 / (end - edges[token]) : 0) + (at === 9 ? 3 : 0),
      ),
    ]);
  const starts = (context: { tokens: number; positions: number }) =>
    tokenTimes(attention, 30, context).map(({ start }) => start);
  expect(starts({ tokens: 0, positions: 0 })).toEqual([0, 4, 15, 18]);
  expect(starts({ tokens: 1, positions: 4 })).toEqual([0, 11, 14]);
});
