import { transcriptFormatter } from "../../engine/asr/format/format-transcript.ts";
import { punctuated } from "../../engine/asr/punctuated.ts";
import {
  type NumberedResult,
  type RecognitionPlan,
  recogniseAudio,
} from "../../engine/asr/recognise-audio.ts";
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
  call: Pick<RecognitionPlan, "createChannel" | "canCorrect" | "signal">,
): AsyncIterable<NumberedResult> {
  const { engine, limits, observer } = context;
  const { signal } = call;
  const createDetector = await loadDetector(context, signal);
  const lease = await engine.acquire(definitionOf(settings.model), signal);
  try {
    const recogniser = lease.model;
    const bare = recogniser.prepare(settings);
    const needsPunctuation = settings.punctuation && !recogniser.punctuates;
    yield* recogniseAudio(decodeInput(inputs, settings.format, limits.audioSeconds), {
      ...call,
      everyChannel: settings.everyChannel,
      preceding: settings.preceding,
      passage: {
        transcribe: needsPunctuation
          ? punctuated(bare, (words, work) => punctuateWords(engine, words, work))
          : bare,
        detectLanguage: settings.language ? undefined : recogniser.detectLanguage?.bind(recogniser),
        createDetector,
        punctuation: settings.punctuation,
        format: transcriptFormatter(settings),
        onRecognised: (audioMs, workMs) => observer?.onRecognised(audioMs / 1000, workMs / 1000),
      },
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
