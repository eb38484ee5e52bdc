import { existsSync } from "node:fs";
import { join } from "node:path";
import { joinBytes } from "../../src/audio/join.ts";
import { SAMPLES_PER_MS } from "../../src/audio/loudness.ts";
import { toPcm16 } from "../../src/audio/pcm.ts";
import { ErrorCount } from "../../src/text/word-errors.ts";
import { readManifest } from "../eval/manifest.ts";
import { readSamples } from "../eval/read-samples.ts";
import type { Figure } from "../harness/row.ts";
import type { Measured, Timed } from "../harness/turns.ts";

export const BYTES_PER_MS = 2 * SAMPLES_PER_MS;

/** What every contender is given: 16-bit mono samples at 16 kHz. */
export interface Speech {
  readonly pcm: Uint8Array;
  readonly text: string;
}

export interface Heard extends Timed {
  readonly text: string;
}

const SETS = ["librispeech-clean", "librispeech-other", "common-voice-en"];
const UTTERANCE_MS = { least: 2_000, most: 15_000 };
const PAUSE_MS = 500;

export const durationMs = ({ pcm }: Speech) => pcm.length / BYTES_PER_MS;
export const silence = (ms: number) => new Uint8Array(Math.round(ms) * BYTES_PER_MS);

/** The first `count` utterances of 2 to 15 s, in an order that mixes sets and speakers. */
export async function utterances(dataFolder: string, count: number): Promise<Speech[]> {
  const chosen: Speech[] = [];
  for await (const clip of readClips(dataFolder, true)) {
    const ms = durationMs(clip);
    if (ms >= UTTERANCE_MS.least && ms <= UTTERANCE_MS.most) chosen.push(clip);
    if (chosen.length === count) break;
  }
  if (chosen.length === 0) throw new Error(`${dataFolder} has no clip of 2 to 15 s.`);
  return chosen;
}

/** Clips in their sets' order with a pause after each, until `minutes` have just passed. */
export async function recording(
  dataFolder: string,
  minutes: number,
  pauseMs = PAUSE_MS,
): Promise<Speech> {
  const clips: Speech[] = [];
  for (let ms = 0; ms < minutes * 60_000; ) {
    for await (const clip of readClips(dataFolder, false)) {
      clips.push(clip);
      ms += durationMs(clip) + pauseMs;
      if (ms >= minutes * 60_000) break;
    }
  }
  return {
    pcm: joinBytes(clips.flatMap(({ pcm }) => [pcm, silence(pauseMs)])),
    text: clips.map(({ text }) => text).join(" "),
  };
}

/** Puts each clip into the first group that stays within `mostMs`, with `pauseMs` between two clips. */
export function packed<T extends Speech>(clips: readonly T[], mostMs: number, pauseMs = 0): T[][] {
  const groups: T[][] = [];
  for (const clip of clips) {
    const open = groups.find((group) => lengthMs([...group, clip], pauseMs) <= mostMs);
    if (open) open.push(clip);
    else groups.push([clip]);
  }
  return groups;
}

export function lengthMs(clips: readonly Speech[], pauseMs = 0): number {
  return clips.reduce((sum, clip) => sum + pauseMs + durationMs(clip), -pauseMs);
}

export function errorRate(spoken: readonly Speech[], heard: readonly { text: string }[]): number {
  const count = new ErrorCount();
  for (const [index, { text }] of spoken.entries()) count.add(text, heard[index].text);
  return count.errors / count.words;
}

export function scored(spoken: readonly Speech[], { answers, ...figure }: Measured<Heard>): Figure {
  return { ...figure, errorRate: errorRate(spoken, answers) };
}

/** From the English sets below `dataFolder`, or from the folder itself if it is a set. */
async function* readClips(dataFolder: string, mixed: boolean): AsyncIterable<Speech> {
  const folders = [dataFolder, ...SETS.map((set) => join(dataFolder, set))];
  const sets = folders.filter((folder) => existsSync(join(folder, "manifest.jsonl")));
  const clips = (await Promise.all(sets.map((set) => readManifest(set)))).flat();
  if (clips.length === 0) {
    throw new Error(
      `${dataFolder} has no manifest.jsonl, nor has any of ${SETS.join(", ")} in it.`,
    );
  }
  // Multiples of the golden ratio spread any number of first picks evenly.
  const place = (index: number) => (mixed ? (index * 0.618_033_989) % 1 : index);
  for (const index of [...clips.keys()].sort((a, b) => place(a) - place(b))) {
    yield { pcm: toPcm16(await readSamples(clips[index].path)), text: clips[index].text };
  }
}
