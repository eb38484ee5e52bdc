import { create } from "@bufbuild/protobuf";
import { joinBytes, joinSamples } from "../../audio/join.ts";
import { toPcm16 } from "../../audio/pcm.ts";
import {
  type RecognitionConfig,
  RecognizeRequestSchema,
} from "../../gen/riva/proto/riva_asr_pb.ts";
import { MAX_SPEAKERS } from "../../text/turns.ts";
import {
  type Recognise,
  type RecordingProgress,
  recogniseRecording,
  speakersOf,
} from "../recognition/recognise-recording.ts";
import { SAMPLES_PER_MS, shiftTimes, type TimeSpan } from "../recognition/recognition.ts";
import { segmentBounds } from "../recognition/segment-bounds.ts";
import type { Recording } from "./decode-recording.ts";

/** How far a transcription had come when it stopped. */
export interface EarlierWork {
  /** That of its last `RecordingProgress`. */
  readonly doneMs: number;
  /** The words so far. Those who spoke them keep their numbers. */
  readonly words: readonly (TimeSpan & { readonly speaker?: number })[];
  /** The number for the first new voice. */
  readonly nextSpeaker: number;
}

type Sound = Pick<Recording, "samples">;

const PRECEDING_MS = 5_000;
/** The pause after the last word tells whether its sentence ended. */
const KEPT_PAUSE_MS = 300;
/** Across a longer pause, someone may have spoken whose words were deleted. */
const PAUSE_IN_TURN_MS = 1_000;

async function read(sound: Sound, spans: readonly TimeSpan[]): Promise<Uint8Array> {
  const blocks = [];
  for (const { startMs, endMs } of spans) {
    let left = Math.round((endMs - startMs) * SAMPLES_PER_MS);
    for await (const block of sound.samples(startMs, endMs)) {
      blocks.push(block.slice(0, Math.max(0, left)));
      left -= block.length;
    }
  }
  return toPcm16(joinSamples(blocks));
}

/** Each speaker's longest turns, up to `mostMs` in all. */
function turnsBySpeaker(words: EarlierWork["words"], mostMs: number): Map<number, TimeSpan[]> {
  const turns: { startMs: number; endMs: number; speaker?: number }[] = [];
  for (const word of words) {
    const last = turns.at(-1);
    if (last && last.speaker === word.speaker && word.startMs - last.endMs < PAUSE_IN_TURN_MS)
      last.endMs = word.endMs;
    else turns.push({ ...word });
  }
  const lengthOf = ({ startMs, endMs }: TimeSpan) => endMs - startMs;
  const chosen = new Map<number, TimeSpan[]>();
  for (const { speaker, startMs, endMs } of turns.sort((a, b) => lengthOf(b) - lengthOf(a))) {
    if (speaker === undefined) continue;
    const own = chosen.get(speaker) ?? [];
    const leftMs = own.reduce((left, turn) => left - lengthOf(turn), mostMs);
    const turn = { startMs, endMs: Math.min(endMs, startMs + leftMs) };
    if (lengthOf(turn) > 0) chosen.set(speaker, [...own, turn]);
  }
  return chosen;
}

/** What describes a voice is never stored, so each speaker is heard again, alone. */
async function learnVoices(
  recognise: Recognise,
  sound: Sound,
  config: RecognitionConfig,
  words: EarlierWork["words"],
): Promise<Map<number, Uint8Array>> {
  const voices = new Map<number, Uint8Array>();
  if (!config.diarizationConfig) return voices;
  const alone = {
    ...config,
    diarizationConfig: { ...config.diarizationConfig, maxSpeakerCount: 1 },
  };
  const speakers = [...turnsBySpeaker(words, segmentBounds(config).shortestMs)];
  for (const [speaker, turns] of speakers.slice(0, MAX_SPEAKERS)) {
    const request = { config: alone, audio: await read(sound, turns) };
    const voice = speakersOf(await recognise(create(RecognizeRequestSchema, request)));
    if (voice) voices.set(speaker, voice);
  }
  return voices;
}

/** Recognises the rest of a recording, with the speech and the voices before it, at the file's times. */
export async function* recogniseRest(
  recognise: Recognise,
  sound: Sound,
  config: RecognitionConfig,
  earlier: EarlierWork,
): AsyncIterable<RecordingProgress> {
  const { doneMs, nextSpeaker } = earlier;
  const words = earlier.words
    .filter(({ startMs }) => startMs < doneMs)
    .sort((a, b) => a.startMs - b.startMs);
  const voices = await learnVoices(recognise, sound, config, words);
  const endMs = Math.min(doneMs, (words.at(-1)?.endMs ?? 0) + KEPT_PAUSE_MS);
  const lastSpeech =
    words.length > 0 ? [{ startMs: Math.max(0, endMs - PRECEDING_MS), endMs }] : [];
  const passage = config.passage && {
    ...config.passage,
    precedingAudio: await read(sound, lastSpeech),
    knownSpeakers: joinBytes([...voices.values()]),
  };

  const known = [...voices.keys()];
  const renumber = <Word extends { speaker?: number }>(word: Word): Word => {
    if (word.speaker === undefined) return word;
    const index = word.speaker - 1;
    return { ...word, speaker: known[index] ?? nextSpeaker + index - known.length };
  };
  const rest = recogniseRecording(recognise, sound.samples(doneMs), { ...config, passage });
  for await (const part of rest) {
    const utterances = part.utterances
      .map((utterance) => shiftTimes(utterance, doneMs * SAMPLES_PER_MS))
      .map(({ alternatives, startMs, endMs, ...utterance }) => ({
        ...utterance,
        alternatives: alternatives.map((each) => ({ ...each, words: each.words.map(renumber) })),
        startMs: doneMs + startMs,
        endMs: doneMs + endMs,
      }));
    yield { utterances, doneMs: doneMs + part.doneMs };
  }
}
