import type { MessageInitShape } from "@bufbuild/protobuf";
import { createClient, type Transport } from "@connectrpc/connect";
import { fromPcm16 } from "../../src/audio/pcm.ts";
import { RivaSpeechRecognition } from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { AudioEncoding } from "../../src/gen/riva/proto/riva_audio_pb.ts";
import {
  RivaSpeechSynthesis,
  type SynthesizeSpeechRequestSchema,
} from "../../src/gen/riva/proto/riva_tts_pb.ts";
import { readSpokenWords } from "../../src/text/spoken-tokens.ts";

export type SynthesisFields = Omit<
  MessageInitShape<typeof SynthesizeSpeechRequestSchema>,
  "$typeName"
>;

export const RATE_HZ = 16_000;

/** Speaks and listens through the API behind `transport`. */
export function voiceClient(transport: Transport) {
  const client = createClient(RivaSpeechSynthesis, transport);
  return {
    client,
    async say(text: string, fields: SynthesisFields = {}) {
      const { audio, meta } = await client.synthesize({ text, sampleRateHz: RATE_HZ, ...fields });
      const samples = fromPcm16(audio);
      const words = readSpokenWords([meta]);
      return { audio, meta, samples, words, ms: (1000 * samples.length) / RATE_HZ };
    },
    /** What the default recognition model hears in 16-bit audio. */
    async hear(audio: Uint8Array, sampleRateHertz = RATE_HZ): Promise<string> {
      const { results } = await createClient(RivaSpeechRecognition, transport).recognize({
        config: { languageCode: "en-US", encoding: AudioEncoding.LINEAR_PCM, sampleRateHertz },
        audio,
      });
      return results
        .map((result) => result.alternatives[0].transcript)
        .join("")
        .trim();
    },
  };
}

export function levelDb(samples: Float32Array): number {
  return 10 * Math.log10(samples.reduce((sum, each) => sum + each * each, 0) / samples.length);
}

/** The median fundamental frequency, by plain autocorrelation, and so apart from the engine's own. */
export function medianPitchHz(samples: Float32Array, rateHz = RATE_HZ): number {
  const [shortest, longest] = [450, 60].map((hz) => Math.round(rateHz / hz));
  const pitches: number[] = [];
  for (let start = 0; start + 3 * longest < samples.length; start += longest) {
    const frame = samples.subarray(start, start + 3 * longest);
    const correlation = (lag: number) => {
      let sum = 0;
      for (let i = lag; i < frame.length; i++) sum += frame[i] * frame[i - lag];
      return sum;
    };
    const scores = Array.from({ length: longest - shortest }, (_, i) => correlation(shortest + i));
    const best = Math.max(...scores);
    const isVoiced = levelDb(frame) > -35 && best > 0.5 * correlation(0);
    if (isVoiced) pitches.push(rateHz / (shortest + scores.indexOf(best)));
  }
  return pitches.sort((a, b) => a - b)[pitches.length >> 1];
}
