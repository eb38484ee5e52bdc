import { AudioError } from "../../audio/audio-error.ts";
import type { NumberedResult } from "../../engine/asr/recognise-audio.ts";
import { RecordingChannel } from "../../engine/asr/recording-channel.ts";
import type { ServiceContext } from "../service-context.ts";
import { DecodedInput } from "./decode-input.ts";
import type { RecognitionSettings } from "./read-config.ts";
import { runRecognition } from "./run-recognition.ts";
import { hasWords, toResults } from "./to-result.ts";

interface FileResults {
  readonly results: ReturnType<typeof toResults>;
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
  const results: NumberedResult[] = [];
  try {
    for await (const result of runRecognition(context, settings, input, {
      createChannel: (channel) => new RecordingChannel(channel, settings.preceding.length > 0),
      canCorrect: true,
      signal,
    })) {
      results.push(result);
    }
  } catch (error) {
    if (!results.some(hasWords) || !input.isLenient || !(error instanceof AudioError)) throw error;
    return { results: toResults(results, settings), audioFault: error.message };
  }
  return !results.some(hasWords) && input.louderChannel
    ? recogniseFile(context, { ...settings, isLenient: true }, file, signal)
    : { results: toResults(results, settings) };
}
