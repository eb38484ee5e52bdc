import { expect, test } from "vitest";
import { Dictionary } from "../../../engine/tts/script/dictionary.ts";
import { wordsOf, writeScript } from "../../../engine/tts/script/script.ts";
import { readPronunciation } from "../../../text/pronunciations/pronunciation.ts";
import { parseSsml } from "../../../text/ssml/parse-ssml.ts";
import { fixInPlace } from "./fix-in-place.ts";

test.each([
  [
    "I read it, so read, R&D.",
    4,
    "/ɹiːd/",
    '<speak>I read it, so <phoneme alphabet="ipa" ph="ɹiːd">read</phoneme>, R&amp;D.</speak>',
  ],
  ["A **so-so** day", 2, "sew", 'A **so-<sub alias="sew">so</sub>** day'],
  ["Pay ($5).", 2, "bucks", '<speak>Pay (<sub alias="five bucks">$5</sub>).</speak>'],
  [
    '<speak><sub alias="red">read</sub></speak>',
    0,
    "reed",
    '<speak><sub alias="reed">read</sub></speak>',
  ],
  ["<speak>Hi</speak>", 0, "<b>&", '<speak><sub alias="&lt;b&gt;&amp;">Hi</sub></speak>'],
])("in %j, fixes word %i alone", async (text, index, typed, fixed) => {
  const script = await writeScript(parseSsml(text, 8), new Dictionary(""));
  const words = wordsOf(script).map((word) => ({ ...word, startMs: 0, endMs: 0, phonemes: [] }));
  expect(fixInPlace(text, words, words[index], readPronunciation("", typed))).toBe(fixed);
});
