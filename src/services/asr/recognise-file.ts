import { AudioError } from "../../audio/audio-error.ts";
import { RecordingChannel } from "../../engine/asr/recording-channel.ts";
import type { ServiceContext } from "../service-context.ts";
import { DecodedInput } from "./decode-input.ts";
import type { RecognitionSettings } from "./read-config.ts";
import { runRecognition } from "./run-recognition.ts";
import { hasWords, isReported, toResult } from "./to-result.ts";

interface FileResults {
  readonly results: ReturnType<typeof toResult>[];
  readonly audioFault?: string;
}

/** The work of `Recognize`. It gives no empty answer for a file whose speech it has passed over. */
export async function recogniseFile(
  context: ServiceContext,
  settings: RecognitionSettings,
  file: Uint8Array,
  signal: AbortSignal,
): Promise<FileResults> {
  const input = new DecodedInput(file, settings, context);
  const results: FileResults["results"] = [];
  let isEmpty = true;
  try {
    for await (const result of runRecognition(context, settings, input, {
      createChannel: (channel) => new RecordingChannel(channel, settings.preceding.length > 0),
      canCorrect: true,
      signal,
    })) {
      isEmpty &&= !hasWords(result);
      if (isReported(result, settings)) results.push(toResult(result, settings));
    }
  } catch (error) {
    if (isEmpty || !input.isLenient || !(error instanceof AudioError)) throw error;
    return { results, audioFault: error.message };
  }
  return isEmpty && input.louderChannel
    ? recogniseFile(context, { ...settings, isLenient: true }, file, signal)
    : { results };
}
