import type { ServiceImpl } from "@connectrpc/connect";
import { createAudioEncoder } from "../../audio/audio-encoder.ts";
import { joinBytes } from "../../audio/join.ts";
import { Resampler } from "../../audio/resampler.ts";
import { yieldToEvents } from "../../engine/scheduler.ts";
import type { SpeechChunk } from "../../engine/tts/speak-phrase.ts";
import { synthesise } from "../../engine/tts/synthesise.ts";
import type { RivaSpeechSynthesis } from "../../gen/riva/proto/riva_tts_pb.ts";
import { formatTokens } from "../../text/spoken-tokens.ts";
import type { ServiceContext } from "../service-context.ts";
import { pastLimit, streamHandler, unaryHandler } from "../status-errors.ts";
import { listVoices } from "./list-voices.ts";
import { readSynthesisRequest, type SynthesisJob } from "./synthesis-request.ts";

/** Unary audio is held in memory. The longest plain text gives about 25 minutes. */
const MAX_UNARY_MINUTES = 30;

export function synthesisService({
  engine,
  limits,
}: ServiceContext): ServiceImpl<typeof RivaSpeechSynthesis> {
  /** The speech at the asked rate, in pieces of at most a second. */
  async function* speak(job: SynthesisJob, signal: AbortSignal): AsyncGenerator<SpeechChunk> {
    const { voice } = job;
    const resampler = new Resampler(voice.sampleRateHz, job.sampleRateHz);
    for await (const { samples, tokens } of synthesise(engine, job.script, { voice, signal })) {
      for (let start = 0; start < samples.length; start += voice.sampleRateHz) {
        if (start > 0) await yieldToEvents();
        signal.throwIfAborted();
        const second = samples.subarray(start, start + voice.sampleRateHz);
        yield { samples: resampler.push(second), tokens: start === 0 ? tokens : [] };
      }
    }
    yield { samples: resampler.flush(), tokens: [] };
  }

  return {
    getRivaSynthesisConfig: unaryHandler(({ modelName }) => ({
      modelConfig: listVoices(modelName),
    })),

    synthesize: unaryHandler(async (request, { signal }) => {
      const job = readSynthesisRequest(request, limits);
      const chunks: SpeechChunk[] = [];
      let totalSamples = 0;
      for await (const chunk of speak(job, signal)) {
        chunks.push(chunk);
        totalSamples += chunk.samples.length;
        if (totalSamples > MAX_UNARY_MINUTES * 60 * job.sampleRateHz) {
          throw pastLimit(`The audio passes ${MAX_UNARY_MINUTES} minutes. Use SynthesizeOnline.`);
        }
      }
      const audio: Uint8Array[] = [];
      for await (const piece of encode(chunks, job, totalSamples)) {
        audio.push(piece.audio);
        await yieldToEvents();
        signal.throwIfAborted();
      }
      const tokens = chunks.flatMap((chunk) => chunk.tokens);
      return { audio: joinBytes(audio), meta: metaOf(request.text, tokens), id: request.id };
    }),

    synthesizeOnline: streamHandler(async function* (request, { signal }) {
      const job = readSynthesisRequest(request, limits);
      let { text } = request;
      for await (const { audio, tokens } of encode(speak(job, signal), job)) {
        yield { audio, meta: tokens.length > 0 ? metaOf(text, tokens) : undefined, id: request.id };
        text = "";
      }
    }),
  };
}

/** Every piece has audio: tokens wait while a codec is still filling its first block. */
async function* encode(
  chunks: AsyncIterable<SpeechChunk> | Iterable<SpeechChunk>,
  { encoding, sampleRateHz }: SynthesisJob,
  totalSamples?: number,
) {
  const encoder = await createAudioEncoder(encoding, sampleRateHz, totalSamples);
  try {
    let tokens: SpeechChunk["tokens"] = [];
    for await (const chunk of chunks) {
      tokens = tokens.concat(chunk.tokens);
      const audio = encoder.push(chunk.samples);
      if (audio.length === 0) continue;
      yield { audio, tokens };
      tokens = [];
    }
    const audio = encoder.end();
    if (audio.length > 0 || tokens.length > 0) yield { audio, tokens };
  } finally {
    encoder.close();
  }
}

function metaOf(text: string, tokens: SpeechChunk["tokens"]) {
  return {
    text,
    processedText: formatTokens(tokens.map(({ token }) => token)),
    predictedDurations: tokens.map(({ durationMs }) => durationMs),
  };
}
