import { create } from "@bufbuild/protobuf";
import { AudioEncoding } from "../../gen/riva/proto/riva_audio_pb.ts";
import {
  type SynthesizeSpeechRequest,
  SynthesizeSpeechRequestSchema,
} from "../../gen/riva/proto/riva_tts_pb.ts";
import { type Draft, NEUTRAL_SLIDERS } from "./draft.ts";
import { customDictionary, type Pronunciation } from "./pronunciations.ts";
import { type Script, withProsody } from "./script.ts";
import type { Voice } from "./voice-list.ts";

const TELEPHONE_RATE_HZ = 8000;

/** One request, with what it was made from. */
export interface TakePlan {
  readonly draft: Draft;
  readonly voice: Voice;
  readonly script: Script;
  readonly request: SynthesizeSpeechRequest;
}

export function signed(value: number): string {
  return value > 0 ? `+${value}` : String(value);
}

/** Each slider that has been moved, as its SSML attribute and value. */
export function movedSliders({ ratePercent, pitchHz, volumeDb }: Draft): [string, string][] {
  const sliders: [string, string, boolean][] = [
    ["rate", `${ratePercent}%`, ratePercent !== NEUTRAL_SLIDERS.ratePercent],
    ["pitch", `${signed(pitchHz)}Hz`, pitchHz !== NEUTRAL_SLIDERS.pitchHz],
    ["volume", `${signed(volumeDb)}dB`, volumeDb !== NEUTRAL_SLIDERS.volumeDb],
  ];
  return sliders.filter(([, , isMoved]) => isMoved).map(([name, value]) => [name, value]);
}

/** Riva's own server has neither µ-law nor respellings, so it is asked for neither. */
export function planTake(draft: Draft, voice: Voice, entries: readonly Pronunciation[]): TakePlan {
  const isRivulet = voice.details !== undefined;
  const attributes = movedSliders(draft).map(([name, value]) => `${name}="${value}"`);
  const script = withProsody(draft.text, attributes.join(" "));
  const request = create(SynthesizeSpeechRequestSchema, {
    text: script.text,
    languageCode: voice.languageCode,
    voiceName: voice.name,
    encoding: draft.telephone && isRivulet ? AudioEncoding.MULAW : AudioEncoding.LINEAR_PCM,
    sampleRateHz: draft.telephone ? TELEPHONE_RATE_HZ : voice.sampleRateHz,
    customDictionary: customDictionary(
      entries.filter(({ notation }) => isRivulet || notation === "ipa"),
    ),
  });
  return { draft, voice, script, request };
}
