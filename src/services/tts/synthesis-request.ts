import { Code, ConnectError } from "@connectrpc/connect";
import type { Voice } from "../../../models/catalog/voices.ts";
import { type AudioEncoding, RIVA_NAMES } from "../../audio/audio-format.ts";
import { Dictionary } from "../../engine/tts/script/dictionary.ts";
import { type Passage, writeScript } from "../../engine/tts/script/script.ts";
import { AudioEncoding as WireEncoding } from "../../gen/riva/proto/riva_audio_pb.ts";
import type { SynthesizeSpeechRequest } from "../../gen/riva/proto/riva_tts_pb.ts";
import { parseSsml } from "../../text/ssml/parse-ssml.ts";
import type { Limits } from "../limits.ts";
import { invalidArgument, pastLimit } from "../status-errors.ts";
import { chooseVoice } from "./choose-voice.ts";

export interface SynthesisJob {
  readonly script: readonly Passage[];
  readonly voice: Voice;
  readonly encoding: AudioEncoding;
  readonly sampleRateHz: number;
}

const MIN_RATE_HZ = 8_000;
const MAX_RATE_HZ = 48_000;

/** Checks the whole request, so that a bad one fails before a model loads or any audio leaves. */
export function readSynthesisRequest(
  request: SynthesizeSpeechRequest,
  limits: Limits,
): SynthesisJob {
  const { text, sampleRateHz } = request;
  if (request.zeroShotData?.audioPrompt.length) {
    const message = "Voice cloning is not supported. Leave out zero_shot_data and set voice_name.";
    throw new ConnectError(message, Code.Unimplemented);
  }
  if (text.length > limits.synthesisCharacters) {
    throw pastLimit(
      `text has ${text.length} characters, and the maximum input length is ` +
        `${limits.synthesisCharacters}. Send it in several requests.`,
    );
  }
  if (sampleRateHz !== 0 && (sampleRateHz < MIN_RATE_HZ || sampleRateHz > MAX_RATE_HZ)) {
    throw invalidArgument(
      `Invalid sample rate: sample_rate_hz is ${sampleRateHz}. ` +
        `Send ${MIN_RATE_HZ} to ${MAX_RATE_HZ}, or 0 for the voice's own rate.`,
    );
  }
  const voice = chooseVoice(request.voiceName, request.languageCode);
  return {
    voice,
    encoding: readEncoding(request.encoding),
    sampleRateHz: sampleRateHz || voice.sampleRateHz,
    script: writeScript(
      parseSsml(text, limits.ssmlDepth),
      new Dictionary(request.customDictionary),
    ),
  };
}

function readEncoding(wire: WireEncoding): AudioEncoding {
  const name = WireEncoding[wire || WireEncoding.LINEAR_PCM];
  const found = Object.entries(RIVA_NAMES).find(([, each]) => each === name);
  if (found) return found[0] as AudioEncoding;
  throw invalidArgument(
    `encoding is ${wire}. Send one of ${Object.values(RIVA_NAMES).join(", ")}.`,
  );
}
