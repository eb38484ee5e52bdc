import type {
  RecognitionConfig,
  StreamingRecognizeResponse,
} from "../../gen/riva/proto/riva_asr_pb.ts";
import { type Alternative, RECOGNITION_RATE_HZ, toAlternatives } from "../recognition.ts";

/** What a recogniser says of one stream. `position` counts samples from the stream's start. */
export type Heard = { kind: "interim"; text: string; position: number } | Settled;

/** All audio before `position` has its final. With no alternatives, that audio held no words. */
export interface Settled {
  kind: "final";
  alternatives: readonly Alternative[];
  position: number;
}

/** Recognises 16-bit audio as it comes, and ends once all of it has its finals. */
export type RecogniseStream = (
  config: RecognitionConfig,
  audio: AsyncIterable<Uint8Array>,
  signal: AbortSignal,
) => AsyncIterable<Heard>;

export function toPosition(audioProcessedSeconds: number): number {
  return Math.round(audioProcessedSeconds * RECOGNITION_RATE_HZ);
}

/** The requests of a `StreamingRecognize` call that also reports its progress through silence. */
export async function* toRequests(config: RecognitionConfig, audio: AsyncIterable<Uint8Array>) {
  const customConfiguration = { "rivulet.progress": "true" };
  const value = { config: { ...config, customConfiguration }, interimResults: true };
  yield { streamingRequest: { case: "streamingConfig" as const, value } };
  for await (const pcm of audio) {
    yield { streamingRequest: { case: "audioContent" as const, value: pcm } };
  }
}

export function* fromResponse({ results }: StreamingRecognizeResponse): Iterable<Heard> {
  for (const { isFinal, alternatives, audioProcessed } of results) {
    if (!isFinal) continue;
    const position = toPosition(audioProcessed);
    yield { kind: "final", alternatives: toAlternatives(alternatives), position };
  }
  // Riva splits a partial text over several results, from the most stable part to the least.
  const parts = results.filter((result) => !result.isFinal && result.alternatives.length > 0);
  if (parts.length === 0) return;
  const text = parts.map((part) => part.alternatives[0].transcript).join("");
  yield { kind: "interim", text: text.trim(), position: toPosition(parts[0].audioProcessed) };
}
