import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { capitalised } from "../../../src/text/capitalised.ts";
import { HOMOGRAPHS } from "../../../src/text/lexicon/homographs.ts";
import { seededRandom, shuffled } from "./classifier.ts";
import { type Sentence, sentencesOf } from "./plain-text.ts";

/** A homograph in its sentence, with the place of its reading in the lexicon. */
export interface Example {
  readonly sentence: Sentence;
  readonly index: number;
  readonly reading: number;
}

const SENTENCES_PER_PATTERN = 12;
/** A pattern for every homograph is used this often with each. */
const SHARED_PATTERNS_PER_WORD = 5;
/** Forms in "-s" and past forms do not fit the shared patterns. */
const INFLECTED = /[^su]s$|(?<!e)ed$|^dove$/;

/** Sentences drawn from the patterns of `sentences.txt`. */
export async function readWritten(): Promise<Example[]> {
  const random = seededRandom();
  const draw = (pattern: string) =>
    pattern.replace(
      /\(([^()]*)\)/g,
      (_, choices: string) => shuffled(choices.split("|"), random)[0],
    );
  const sections = (await readFile(join(import.meta.dirname, "sentences.txt"), "utf8"))
    .split(/^== /m)
    .slice(1);
  return sections.flatMap((section) => {
    const [heading, ...patterns] = section.trim().split("\n");
    const [name, label] = heading.split(": ");
    if (name !== "*") {
      const repeated = patterns.flatMap((each) => Array<string>(SENTENCES_PER_PATTERN).fill(each));
      return repeated.map((pattern) => exampleOf(draw(pattern), name, label));
    }
    return [...HOMOGRAPHS.keys()]
      .filter((word) => readingOf(word, label) >= 0 && !INFLECTED.test(word))
      .flatMap((word) =>
        shuffled(patterns, random)
          .slice(0, SHARED_PATTERNS_PER_WORD)
          .map((pattern) => exampleOf(draw(pattern), word, label)),
      );
  });
}

function readingOf(word: string, label: string): number {
  return HOMOGRAPHS.get(word)?.findIndex((reading) => reading.label === label) ?? -1;
}

function exampleOf(text: string, word: string, label: string): Example {
  const reading = readingOf(word, label);
  if (reading < 0) throw new Error(`"${word}" has no reading "${label}".`);
  const isName = /Poland|town|Bible/.test(label);
  const written = isName || text.startsWith("_") ? capitalised(word) : word;
  const [sentence] = sentencesOf(text.replace("_", written));
  return { sentence, index: sentence.findIndex((each) => each.text === written), reading };
}
