import { create } from "@bufbuild/protobuf";
import {
  type RecognizeRequest,
  type StreamingRecognizeRequest,
  StreamingRecognizeResponseSchema,
} from "../../src/gen/riva/proto/riva_asr_pb.ts";

// "Speech" whose transcript shows any sample that was lost or heard twice. Word n is a square
// wave of height LOUD + n, and is recognised as "n:<its length>". Silence is zeros, and noise is lower
// than any word.
const LOUD = 5000;
const NOISE = 3000;
const PER_MS = 16;
const WORD_GAP_MS = 60;
const ENDPOINT_MS = 800;

export interface Sentence {
  readonly pauseMs: number;
  readonly wordsMs: readonly number[];
}

export function codeSpeech(sentences: readonly Sentence[]) {
  const runs = sentences.flatMap(({ pauseMs, wordsMs }) =>
    wordsMs.map((ms, index) => ({ before: index === 0 ? pauseMs : WORD_GAP_MS, ms })),
  );
  const samples = new Int16Array(runs.reduce((sum, run) => sum + run.before + run.ms, 0) * PER_MS);
  let nowMs = 0;
  const words = runs.map(({ before, ms }, index) => {
    const startMs = nowMs + before;
    nowMs = startMs + ms;
    for (let i = startMs * PER_MS; i < nowMs * PER_MS; i++)
      samples[i] = (i % 2 ? 1 : -1) * (LOUD + index);
    return { text: `${index}:${ms * PER_MS}`, startMs };
  });
  return { pcm: new Uint8Array(samples.buffer), words };
}

/** Puts sound that is no word into a pause. */
export function addNoise(pcm: Uint8Array, fromMs: number, toMs: number): void {
  const samples = new Int16Array(pcm.buffer);
  for (let i = fromMs * PER_MS; i < toMs * PER_MS; i++) samples[i] = i % 2 ? NOISE : -NOISE;
}

class Decoder {
  position = 0;
  runs: { value: number; start: number; end: number }[] = [];

  push(pcm: Uint8Array): void {
    for (const sample of new Int16Array(new Uint8Array(pcm).buffer)) {
      const value = Math.abs(sample);
      this.position++;
      if (value < LOUD) continue;
      const last = this.runs[this.runs.length - 1];
      if (last?.value === value) last.end = this.position;
      else this.runs.push({ value, start: this.position - 1, end: this.position });
    }
  }

  result(runs: Decoder["runs"], position: number) {
    const words = runs.map(({ value, start, end }) => ({
      word: `${value - LOUD}:${end - start}`,
      startTime: Math.round(start / PER_MS),
      endTime: Math.round(end / PER_MS),
    }));
    const transcript = words.map(({ word }) => `${word} `).join("");
    return { alternatives: [{ transcript, words }], audioProcessed: position / PER_MS / 1000 };
  }
}

export function recogniseCoded({ audio }: RecognizeRequest) {
  const decoder = new Decoder();
  decoder.push(audio);
  return { results: [decoder.result(decoder.runs, decoder.position)] };
}

/** Like Riva, it is mute in silence, and its finals tell how far it had read, not what they settle. */
export async function* streamCoded(
  requests: AsyncIterable<StreamingRecognizeRequest>,
  like: "rivulet" | "riva",
) {
  const decoder = new Decoder();
  const respond = (isFinal: boolean, runs: Decoder["runs"], position: number) =>
    create(StreamingRecognizeResponseSchema, {
      results: [{ ...decoder.result(runs, position), isFinal }],
    });
  const waited = (like === "riva" ? ENDPOINT_MS + 600 : ENDPOINT_MS) * PER_MS;
  for await (const { streamingRequest } of requests) {
    if (streamingRequest.case !== "audioContent") continue;
    decoder.push(streamingRequest.value);
    const { runs, position } = decoder;
    for (let index = 0; index < runs.length; index++) {
      const { end } = runs[index];
      const gap = (runs[index + 1]?.start ?? position) - end;
      if (gap < ENDPOINT_MS * PER_MS || position - end < waited) continue;
      yield respond(true, runs.splice(0, index + 1), like === "riva" ? position : end + waited / 2);
      index = -1;
    }
    if (runs.length > 0) yield respond(false, runs, position);
    else if (like === "rivulet") yield respond(true, [], position);
  }
  if (decoder.runs.length > 0) yield respond(true, decoder.runs, decoder.position);
}
