import { DEFAULT_ENDPOINTING, type Endpointing } from "../../engine/asr/live/endpointer.ts";
import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";
import { invalidArgument } from "../status-errors.ts";

const MAX_START_MS = 5_000;
const MAX_STOP_MS = 60_000;

/** Each value comes from `endpointing_config`, or else from its name in `custom_configuration`. */
export function readEndpointing({
  endpointingConfig: given,
  customConfiguration,
}: RecognitionConfig): Endpointing {
  const read = (field: string, value: number | undefined, most: number): number | undefined => {
    // Riva's clients use 0 and -1 for "not set".
    const source = value !== undefined && !(value <= 0) ? value : customConfiguration[field];
    if (source === undefined || Number(source) <= 0) return undefined;
    if (Number(source) <= most) return Number(source);
    throw invalidArgument(`${field} is ${source}. Send a number above 0 and at most ${most}.`);
  };
  const readMs = (field: string, value: number | undefined, most: number) => {
    const ms = read(field, value, most);
    return ms && Math.ceil(ms);
  };

  const stopMs =
    readMs("stop_history", given?.stopHistory, MAX_STOP_MS) ?? DEFAULT_ENDPOINTING.stopMs;
  const stopShare =
    read("stop_threshold", given?.stopThreshold, 1) ?? DEFAULT_ENDPOINTING.stopShare;
  const likelyMs = readMs("stop_history_eou", given?.stopHistoryEou, MAX_STOP_MS);
  const likelyShare = read("stop_threshold_eou", given?.stopThresholdEou, 1) ?? stopShare;
  if (likelyMs && likelyMs >= stopMs) {
    throw invalidArgument(
      `stop_history_eou is ${likelyMs}, but it must be below stop_history, which is ${stopMs}.`,
    );
  }
  return {
    startMs:
      readMs("start_history", given?.startHistory, MAX_START_MS) ?? DEFAULT_ENDPOINTING.startMs,
    startShare: read("start_threshold", given?.startThreshold, 1) ?? DEFAULT_ENDPOINTING.startShare,
    stopMs,
    stopShare,
    likelyStop: likelyMs ? { ms: likelyMs, share: likelyShare } : undefined,
  };
}
