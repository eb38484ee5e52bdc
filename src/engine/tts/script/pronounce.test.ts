import fc from "fast-check";
import { expect, it } from "vitest";
import { parseSsml } from "../../../text/ssml/parse-ssml.ts";
import { alignPhonemes } from "./align-phonemes.ts";
import { Dictionary } from "./dictionary.ts";
import { pronounce } from "./pronounce.ts";
import { writeScript } from "./script.ts";

const handlerCounts = () => [
  process.listenerCount("uncaughtException"),
  process.listenerCount("unhandledRejection"),
];
const handlersAtStart = handlerCounts();

async function read(text: string): Promise<string[]> {
  const [{ words }] = writeScript(parseSsml(text, 32), new Dictionary(""));
  return (await pronounce(words, "en-us")).map(({ phonemes }) =>
    phonemes.join("").replace(/[ˈˌ]/g, ""),
  );
}

it("gives each word its own phonemes, where espeak-ng joins or splits words", async () => {
  expect(await read("One of the iPhone cases that have been in the shop for a while")).toEqual(
    "wʌn|ʌv|ðɪ|aɪ foʊn|keɪsᵻz|ðæt|hɐv|bɪn|ɪn|ðə|ʃɑːp|fɚɹ|ə|waɪl".split("|"),
  );
});

it("reads a spelt-out A as the letter", async () => {
  const text = '<speak>a <say-as interpret-as="characters">BAC</say-as></speak>';
  expect(await read(text)).toEqual(["ɐ", "biː", "eɪ", "siː"]);
});

it("leaves no handler of espeak-ng's on the process", async () => {
  await read("Hello");
  expect(handlerCounts()).toEqual(handlersAtStart);
});

it("shares out every phoneme once, in order", () => {
  const words = fc.array(fc.stringMatching(/^[a-zA-Z]{1,6}$/), { minLength: 1 });
  fc.assert(
    fc.property(words, fc.array(fc.constantFrom("t", "ˈaɪ", "ə", "ð", " ")), (each, phonemes) => {
      expect(alignPhonemes(each, phonemes).flat()).toEqual(phonemes);
    }),
  );
});
