import fc from "fast-check";
import { expect, test } from "vitest";
import { beginWork } from "../../scheduler.ts";
import type { Recogniser, RecognitionOptions } from "../recogniser.ts";
import { type FormatOptions, formattedTranscribe } from "./formatted-transcribe.ts";

type Options = Partial<RecognitionOptions & FormatOptions>;

async function format(heard: string[], options: Options) {
  const hypotheses = heard.map((text) => ({
    logProbability: -1,
    words: (text.match(/\S+/g) ?? []).map((word, i) => ({
      text: ` ${word}`,
      logProbability: -1,
      startMs: 100 * i,
      endMs: 100 * i + 90,
    })),
  }));
  const language = options.language ?? "en";
  const recogniser: Recogniser = {
    punctuates: true,
    prepare: () => async () => ({ language, hypotheses }),
  };
  const transcribe = formattedTranscribe(recogniser, {
    language,
    alternatives: 5,
    phrases: [],
    wordTimes: true,
    verbatim: false,
    punctuation: true,
    masksProfanity: false,
    punctuate: async (words) => words,
    ...options,
  });
  const work = beginWork("urgent", new AbortController().signal);
  return (await transcribe(new Float32Array(), { work, isFinal: true })).hypotheses.map(
    ({ words }) => words,
  );
}

const textsOf = async (heard: string[], options: Options) =>
  (await format(heard, options)).map((words) =>
    words
      .map((word) => word.text)
      .join("")
      .trim(),
  );

const bare = { punctuation: false };
const boosting = (text: string) => ({ phrases: [{ text, boost: 10 }] });

test.each<[string, Options, string]>([
  ["Well, it's a well-known fact.", bare, "well it's a well known fact"],
  ['"Pay $25.50 by 3:30 p.m., or 35%!"', bare, "pay $25.50 by 3:30 p.m. or 35%"],
  ["Wait... what?", bare, "wait what"],
  ["¿Qué hora es?", { ...bare, language: "es" }, "qué hora es"],
  ["it costs twenty five dollars and fifty cents", {}, "It costs $25.50."],
  ["One of them left.", {}, "One of them left."],
  ["Mr. Smith paid $25.", { verbatim: true, ...bare }, "mister smith paid twenty five dollars"],
  ["Oh shit, sorry.", { masksProfanity: true }, "Oh s***, sorry."],
  ["We use Antiberta.", { ...bare, ...boosting("AntiBERTa") }, "we use AntiBERTa"],
  ["Is the wi fi on, in new york?", boosting("Wi-Fi"), "Is the Wi-Fi on, in new york?"],
  ["Go to new york.", boosting("New York"), "Go to New York."],
  ["Kubernetes is down.", boosting("kubernetes"), "Kubernetes is down."],
  ["I like c, and C sharp.", boosting("C#"), "I like c, and C sharp."],
])("%s with %j is %s", async (heard, options, expected) => {
  expect(await textsOf([heard], options)).toEqual([expected]);
});

test("hypotheses that come out the same are given once", async () => {
  expect(await textsOf(["Hello, world.", "Hello world!", "Yellow world."], bare)).toEqual([
    "hello world",
    "yellow world",
  ]);
});

test("words stay in order and inside their audio, whatever is merged or split", async () => {
  const word = fc.constantFrom(
    ..."twenty five dollars $25.50 3:30 p.m. Mr. 1999 well-known -- ... 35% at example dot com New york & 5th, A1".split(
      " ",
    ),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(word, { minLength: 1 }),
      fc.boolean(),
      fc.boolean(),
      async (heard, verbatim, punctuation) => {
        const [words = []] = await format([heard.join(" ")], {
          verbatim,
          punctuation,
          ...boosting("New-York"),
        });
        const times = [
          0,
          ...words.flatMap(({ startMs, endMs }) => [startMs, endMs]),
          100 * heard.length,
        ].map(Math.round);
        expect(times).toEqual(times.toSorted((a, b) => a - b));
        for (const { text } of words) expect(text).toMatch(verbatim ? /^ [^\s\d]+$/ : /^ \S+$/);
      },
    ),
  );
});
