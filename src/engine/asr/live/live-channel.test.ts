import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { joinSamples } from "../../../audio/join.ts";
import { FRAME_SAMPLES, SAMPLES_PER_MS } from "../../../audio/loudness.ts";
import { yieldToEvents } from "../../scheduler.ts";
import type { ChannelResult } from "../channel-recogniser.ts";
import type { Pass, Transcribe } from "../recogniser.ts";
import type { SpeechDetector } from "../speech-detection/speech-detector.ts";
import { DEFAULT_ENDPOINTING, type Endpointing } from "./endpointer.ts";
import { LiveChannel } from "./live-channel.ts";

// The protocol is tested on audio that can be read back exactly: word n is a square wave of height
// n / 1024, and noise that fools the detector is one of height 1.
const NOISE = 1024;
const sound = (word: number, ms: number) =>
  Float32Array.from({ length: ms * SAMPLES_PER_MS }, (_, i) => ((i % 2 ? 1 : -1) * word) / NOISE);
const pause = (ms: number) => sound(0, ms);

function wordsIn(samples: Float32Array): number[] {
  const words = new Set<number>();
  for (let i = 0; i < samples.length; i += FRAME_SAMPLES / 2)
    words.add(Math.abs(samples[i]) * NOISE);
  return [...words].filter((word) => word > 0 && word < NOISE);
}

function exactDetector(): SpeechDetector {
  let position = 0;
  return {
    async push(samples) {
      const frames: boolean[] = [];
      for (
        let i = FRAME_SAMPLES - 1 - (position % FRAME_SAMPLES);
        i < samples.length;
        i += FRAME_SAMPLES
      ) {
        frames.push(samples[i] !== 0);
      }
      position += samples.length;
      return frames;
    },
    close() {},
  };
}

interface Scenario {
  chunk?: number;
  /** Turns of the event loop that a pass takes. */
  passTurns?: number;
  endpointing?: Partial<Endpointing>;
  flushes?: boolean;
}

async function run(
  audio: Float32Array,
  { chunk = 1600, passTurns = 0, endpointing, flushes = true }: Scenario = {},
) {
  const results: ChannelResult[] = [];
  const passes: (Pass & { sampleCount: number })[] = [];
  const transcribe: Transcribe = async (samples, pass) => {
    passes.push({ ...pass, sampleCount: samples.length });
    for (let turn = 0; turn < passTurns; turn++) await yieldToEvents();
    pass.work.signal.throwIfAborted();
    const words = wordsIn(samples).map((word) => ({
      text: ` ${word}`,
      logProbability: -1,
      startMs: 0,
      endMs: 0,
    }));
    return { language: "en", hypotheses: words.length > 0 ? [{ words, logProbability: -1 }] : [] };
  };
  // The clock follows the audio, as it does for a microphone.
  let at = 0;
  vi.spyOn(performance, "now").mockImplementation(() => at / SAMPLES_PER_MS);
  const channel = new LiveChannel(
    {
      transcribe,
      createDetector: exactDetector,
      signal: new AbortController().signal,
      emit: (result) => results.push(result),
      fail: (error) => expect.unreachable(String(error)),
    },
    { interimResults: true, endpointing: { ...DEFAULT_ENDPOINTING, ...endpointing } },
  );
  for (; at < audio.length; at += chunk) {
    await channel.push(audio.subarray(at, at + chunk));
    await yieldToEvents();
  }
  if (flushes) await channel.flush();
  const finals = results.flatMap((result) =>
    result.kind === "final"
      ? [result.transcript.hypotheses[0].words.map((word) => Number(word.text))]
      : [],
  );
  return { results, passes, finals };
}

test("every word gets exactly one final, in order, however the audio is cut and the model lags", async () => {
  const timing = fc.record({
    wordMs: fc.integer({ min: 15, max: 70 }).map((frames) => frames * 10),
    pauseMs: fc.oneof(
      { weight: 12, arbitrary: fc.constantFrom(80, 120, 350) },
      { weight: 1, arbitrary: fc.constantFrom(700, 800, 900, 3000) },
    ),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(timing, { minLength: 1, maxLength: 70, size: "max" }),
      fc.integer({ min: 700, max: 16_000 }),
      fc.nat(12),
      fc.constantFrom(240, 320, 800, 4000),
      async (timings, chunk, passTurns, stopMs) => {
        const parts = timings.flatMap(({ wordMs, pauseMs }, i) => [
          pause(pauseMs),
          sound(i + 1, wordMs),
        ]);
        const audio = joinSamples(parts);
        const { results, passes, finals } = await run(audio, {
          chunk,
          passTurns,
          endpointing: { stopMs },
        });
        expect(finals.flat()).toEqual(timings.map((_, i) => i + 1));
        expect(Math.max(...passes.map((pass) => pass.sampleCount))).toBeLessThanOrEqual(
          30_000 * SAMPLES_PER_MS,
        );

        let settled = 0;
        for (const result of results) {
          expect(result.kind === "silence" ? result.end : result.start).toBeGreaterThanOrEqual(
            settled,
          );
          if (result.kind !== "interim") settled = result.end;
        }
        expect(settled).toBe(audio.length);
      },
    ),
    { numRuns: 30 },
  );
});

describe("an utterance", () => {
  const twoWords = (pauseMs: number) =>
    joinSamples([sound(1, 500), pause(pauseMs), sound(2, 500), pause(1000)]);

  test("ends after 800 ms of silence, or after the caller's stop history", async () => {
    expect((await run(twoWords(700))).finals).toEqual([[1, 2]]);
    expect((await run(twoWords(900))).finals).toEqual([[1], [2]]);
    expect((await run(twoWords(400), { endpointing: { stopMs: 320 } })).finals).toEqual([[1], [2]]);
  });

  test("is decoded once during the silence, and not again at the endpoint", async () => {
    const { passes, finals } = await run(joinSamples([sound(1, 500), pause(1000)]), {
      flushes: false,
    });
    expect(finals).toEqual([[1]]);
    expect(passes.filter((pass) => pass.isFinal)).toHaveLength(1);
  });

  test("gives each pass the last result as its draft", async () => {
    const { passes } = await run(twoWords(100));
    expect(passes.length).toBeGreaterThan(1);
    expect(passes.slice(1).every((pass) => pass.draft)).toBe(true);
  });

  test("has a stability of 1 only at its likely end, and only when that is asked for", async () => {
    const stabilities = async (endpointing: Partial<Endpointing>) =>
      (await run(twoWords(100), { endpointing })).results.flatMap((r) =>
        r.kind === "interim" ? r.stability : [],
      );
    expect((await stabilities({})).every((value) => value > 0 && value < 1)).toBe(true);
    const announced = await stabilities({ stopMs: 500, likelyStop: { ms: 240, share: 0.95 } });
    expect(announced.indexOf(1)).toBe(announced.length - 1);
  });

  test("ends in noise that holds the detector open, once its words stop changing", async () => {
    const { finals } = await run(joinSamples([sound(1, 500), sound(NOISE, 15_000)]), {
      flushes: false,
    });
    expect(finals).toEqual([[1]]);
  });

  test("that the stream's end cuts off after 50 ms is still heard", async () => {
    expect((await run(joinSamples([pause(3000), sound(1, 50)]))).finals).toEqual([[1]]);
  });
});

test("a slow model gets fewer interim passes", async () => {
  const audio = joinSamples(Array.from({ length: 20 }, (_, i) => sound(i + 1, 500)));
  const [quick, slow] = [await run(audio), await run(audio, { passTurns: 25 })];
  expect(slow.passes.length).toBeLessThan(Math.min(7, quick.passes.length));
  expect(slow.finals).toEqual(quick.finals);
});

test("silence and clicks never reach the model", async () => {
  const { passes } = await run(joinSamples([pause(2000), sound(NOISE, 20), pause(5000)]));
  expect(passes).toEqual([]);
});
