import { joinSamples } from "../../src/audio/join.ts";
import { SAMPLES_PER_MS } from "../../src/audio/loudness.ts";
import { speak } from "./speech.ts";

/** A woman and a man. `speaker` is the tag that each is to get. */
export const CONVERSATION = [
  { speaker: 1, text: "Good morning, and thank you for coming to talk about your garden." },
  { speaker: 2, text: "It is a pleasure. We planted the first apple trees ten years ago." },
  { speaker: 1, text: "And which of them gives you the best fruit in the autumn?" },
  { speaker: 2, text: "The old one by the river, because it gets the most sun." },
] as const;

const VOICES = { 1: "ljspeech", 2: "john" };

/** `CONVERSATION` at 16 kHz, with `pauseMs` after each turn. */
export async function speakConversation(pauseMs = 500): Promise<Float32Array> {
  const parts = [];
  for (const { speaker, text } of CONVERSATION) {
    parts.push(await speak(text, 16_000, VOICES[speaker]));
    parts.push(new Float32Array(pauseMs * SAMPLES_PER_MS));
  }
  return joinSamples(parts);
}
