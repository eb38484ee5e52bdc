import { formattedTranscribe } from "../../engine/asr/format/formatted-transcribe.ts";
import {
  type NumberedResult,
  type RecognitionPlan,
  recogniseAudio,
} from "../../engine/asr/recognise-audio.ts";
import { SAMPLE_RATE_HZ, type Transcribe } from "../../engine/asr/recogniser.ts";
import { rnnoiseModel } from "../../engine/asr/speech-detection/rnnoise.ts";
import { sileroDetector } from "../../engine/asr/speech-detection/silero.ts";
import type { CreateSpeechDetector } from "../../engine/asr/speech-detection/speech-detector.ts";
import { punctuateWords } from "../../engine/nlp/punctuation/punctuate.ts";
import type { ServiceContext } from "../service-context.ts";
import { definitionOf } from "./asr-models.ts";
import { decodeInput, type EncodedInput } from "./decode-input.ts";
import type { RecognitionSettings } from "./read-config.ts";

/** The path that both RPCs share, from encoded audio to results. It holds the models throughout. */
export async function* runRecognition(
  context: ServiceContext,
  settings: RecognitionSettings,
  inputs: AsyncIterable<EncodedInput> | Iterable<EncodedInput>,
  { createChannel, signal }: Pick<RecognitionPlan, "createChannel" | "signal">,
): AsyncIterable<NumberedResult> {
  const { engine, limits } = context;
  const createDetector = await loadDetector(context, signal);
  const lease = await engine.acquire(definitionOf(settings.model), signal);
  try {
    const transcribe = formattedTranscribe(lease.model, {
      ...settings,
      punctuate: (words, work) => punctuateWords(engine, words, work),
    });
    yield* recogniseAudio(decodeInput(inputs, settings.format, limits.audioSeconds), {
      transcribe: observed(transcribe, context),
      everyChannel: settings.everyChannel,
      createDetector,
      createChannel,
      signal,
    });
  } finally {
    lease.release();
  }
}

async function loadDetector(
  { engine, sileroGraph }: ServiceContext,
  signal: AbortSignal,
): Promise<CreateSpeechDetector> {
  // RNNoise has no graph to close, so it outlives its lease.
  if (!sileroGraph) return engine.withModel(rnnoiseModel, signal, async (create) => create);
  const graph = await engine.operatorGraph(sileroGraph);
  return () => sileroDetector(graph);
}

function observed(transcribe: Transcribe, { observer }: ServiceContext): Transcribe {
  return async (samples, pass) => {
    const startMs = performance.now();
    const transcript = await transcribe(samples, pass);
    if (pass.isFinal)
      observer?.onRecognised(samples.length / SAMPLE_RATE_HZ, (performance.now() - startMs) / 1000);
    return transcript;
  };
}
