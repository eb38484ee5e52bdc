import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import {
  NOISE,
  passageOptions,
  pause,
  sound,
  spelling,
  transcriptOf,
  wordsIn,
} from "../../../../e2e/support/square-speech.ts";
import { joinSamples } from "../../../audio/join.ts";
import { SAMPLES_PER_MS } from "../../../audio/loudness.ts";
import { beginWork } from "../../scheduler.ts";
import type { Final } from "../channel-result.ts";
import { type Pass, type Transcribe, textOf, wordsOf } from "../recogniser.ts";
import { Passage, type PassageOptions } from "./passage.ts";

const work = beginWork("urgent", new AbortController().signal);
const exact: Transcribe = async (samples) => transcriptOf(wordsIn(samples));
const range = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, i) => from + i);
const textFor = (words: number[]) => words.map((word) => ` ${spelling(word)}`).join("");
const said = (words: number[]) =>
  joinSamples(words.flatMap((word) => [pause(100), sound(word, 300)]));

/** Hears each segment in turn, as a stream does. */
async function hear(
  segments: Float32Array[],
  transcribe: Transcribe,
  { canCorrect = false, ...options }: Partial<PassageOptions> & { canCorrect?: boolean } = {},
): Promise<Final[]> {
  const passage = new Passage(passageOptions(transcribe, options), canCorrect);
  const results = [];
  let end = 0;
  for (const samples of segments) {
    const place = { start: end, end: end + samples.length, samples, isLast: false };
    results.push(...(await passage.append(passage.decode(samples, work), place, work)));
    end = place.end;
  }
  return [...results, ...(await passage.close(end))].filter((result) => result.kind === "final");
}

const textsOf = (finals: Final[]) => finals.map((final) => textOf(wordsOf(final.transcript)));

describe("context", () => {
  const contextsOf = async (segments: Float32Array[]) => {
    const contexts: NonNullable<Pass["context"]>[] = [];
    await hear(segments, (samples, pass) => {
      if (pass.context) contexts.push(pass.context);
      return exact(samples, pass);
    });
    return contexts;
  };

  test("is the last seconds before a segment, with exactly their words", async () => {
    const [{ samples, text }] = await contextsOf([said(range(1, 20)), said(range(21, 26))]);
    expect(samples.length / SAMPLES_PER_MS).toBeGreaterThan(3_000);
    expect(samples.length / SAMPLES_PER_MS).toBeLessThan(4_500);
    expect(text).toBe(textOf(wordsIn(samples)));
    expect(text).toMatch(new RegExp(`${spelling(20)}$`));
  });

  test("reaches over noise, and is not given with it", async () => {
    const contexts = await contextsOf([said([1, 2]), sound(NOISE, 500), said([3, 4])]);
    expect(contexts.map(({ text }) => text)).toEqual([textFor([1, 2])]);
  });

  test("that the model says again is written once", async () => {
    const echoing: Transcribe = async (samples, { context }) => {
      const echo = wordsIn(context?.samples ?? pause(0)).map((word) => ({
        ...word,
        startMs: 0,
        endMs: 0,
      }));
      return { ...transcriptOf([...echo, ...wordsIn(samples)]), joinMark: context && "" };
    };
    const texts = textsOf(await hear([said([1, 2, 3]), said(range(4, 9))], echoing));
    expect(texts).toEqual([textFor([1, 2, 3]), textFor(range(4, 9))]);
  });
});

describe("coverage", () => {
  test("finds whichever phrases the model skips, and each word keeps its true time", async () => {
    const phrase = fc.record({
      length: fc.integer({ min: 1, max: 4 }),
      pauseMs: fc.constantFrom(400, 900, 2_500),
      isSkipped: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(phrase, { minLength: 1, maxLength: 6 }), async (phrases) => {
        const numbered = phrases.map((each, i) => ({
          ...each,
          words: range(10 * i + 1, 10 * i + each.length),
        }));
        const audio = joinSamples([
          ...numbered.flatMap(({ pauseMs, words }) => [pause(pauseMs), said(words)]),
          pause(300),
        ]);
        const skipped = textFor(
          numbered.flatMap(({ isSkipped, words }) => (isSkipped ? words : [])),
        ).split(" ");
        // As Whisper does with a second voice: it hears these words only where there are no others.
        const skipping: Transcribe = async (samples) => {
          const words = wordsIn(samples);
          const others = words.filter((word) => !skipped.includes(word.text.trim()));
          return transcriptOf(others.length > 0 ? others : words);
        };
        const [{ transcript }] = await hear([audio], skipping);
        expect(wordsOf(transcript)).toEqual(wordsIn(audio));
      }),
      { numRuns: 40 },
    );
  });

  test("lets no loop out, and keeps the words that were said", async () => {
    const looping: Transcribe = async (samples) => {
      const words = wordsIn(samples);
      if (words.length < 3) return transcriptOf(words);
      return { ...transcriptOf(Array(30).fill(words.slice(0, 2)).flat()), hasLooped: true };
    };
    expect(textsOf(await hear([said(range(1, 7))], looping))).toEqual([textFor(range(1, 7))]);
  });

  test.each([3, 4, 7])("counts a digit that is said %i times by its sounds", async (count) => {
    const miscounting: Transcribe = async (samples) => {
      const ones = wordsIn(samples).map((word) => ({ ...word, text: " 1" }));
      return transcriptOf(ones.length > 2 ? [...ones, ones[ones.length - 1]] : ones);
    };
    expect(textsOf(await hear([said(range(1, count))], miscounting))).toEqual([" 1".repeat(count)]);
  });

  test("keeps a string of digits to digits when it hears it again in halves", async () => {
    const rhyming: Transcribe = async (samples, { expectsDigits }) => {
      const heard = wordsIn(samples);
      const text = heard.length > 2 || expectsDigits ? " 0" : " hero";
      const words = heard.map((word) => ({ ...word, text }));
      return transcriptOf(heard.length > 2 ? [...words, words[words.length - 1]] : words);
    };
    expect(textsOf(await hear([said(range(1, 4))], rhyming))).toEqual([" 0 0 0 0"]);
  });

  test("marks a voice that the model has no words for", async () => {
    const baffled: Transcribe = async () => ({ ...transcriptOf([]), speechLogOdds: 3 });
    const [{ unrecognised }] = await hear(
      [joinSamples([pause(1_000), sound(1, 600), pause(300)])],
      baffled,
    );
    expect(unrecognised).toEqual([
      { startMs: expect.closeTo(1_000, -2), endMs: expect.closeTo(1_600, -2) },
    ]);
  });
});

describe("a join", () => {
  /** The model closes each segment with a full stop, which it believes in as much as `belief`. */
  const finalsWith = async (belief: number, joinMark: string, canCorrect: boolean) => {
    const transcribe: Transcribe = async (samples, { context }) => {
      const [first, last] = wordsIn(samples);
      const words = [first, { ...last, text: `${last.text}.`, endProbability: belief }];
      return { ...transcriptOf(words), joinMark: context && joinMark };
    };
    const finals = await hear([said([1, 2]), said([3, 4])], transcribe, {
      punctuation: true,
      canCorrect,
    });
    return finals.map((final, i) => [final.joinMark, textsOf(finals)[i]]);
  };

  test("leaves an unfinished final open, and closes it when the stream ends", async () => {
    expect(await finalsWith(0.3, "", false)).toEqual([
      [undefined, " Wb wc"],
      ["", " wd we"],
      [".", ""],
    ]);
  });

  test("brings the mark late where the sentence had ended after all", async () => {
    expect((await finalsWith(0.3, ".", false))[1]).toEqual([".", " Wd we"]);
  });

  test("takes a full stop back only from a client that can correct it", async () => {
    expect(await finalsWith(0.9, ",", true)).toEqual([
      [undefined, " Wb wc."],
      [",", " wd we."],
    ]);
    expect(await finalsWith(0.9, ",", false)).toEqual([
      [undefined, " Wb wc."],
      [undefined, " Wd we."],
    ]);
  });
});

test("each sentence gets its own language, and no context from another", async () => {
  const spanish = textFor(range(11, 16));
  const detectLanguage = async (samples: Float32Array) =>
    new Map([[textOf(wordsIn(samples)) === spanish ? "es" : "en", 0.9]]);
  const transcribe = vi.fn<Transcribe>(async (samples, { language = "" }) => ({
    ...transcriptOf(wordsIn(samples)),
    language,
  }));
  const audio = joinSamples(
    [1, 11, 21].flatMap((first) => [said(range(first, first + 5)), pause(400)]),
  );
  const finals = await hear([audio], transcribe, { detectLanguage });
  expect(finals.map((final) => final.transcript.language)).toEqual(["en", "es", "en"]);
  expect(textsOf(finals)[1]).toBe(spanish);
  expect(transcribe.mock.calls.filter(([, pass]) => pass.context)).toEqual([]);
});

test("audio is reported once, however often it was decoded", async () => {
  const onRecognised = vi.fn();
  const passage = new Passage(passageOptions(exact, { onRecognised }), false);
  const samples = said([1, 2]);
  await passage.decode(samples, work);
  const place = { start: 0, end: samples.length, samples, isLast: true };
  await passage.append(passage.decode(samples, work), place, work);
  expect(onRecognised.mock.calls).toEqual([[800, expect.any(Number)]]);
});
