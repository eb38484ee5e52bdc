import { availableParallelism } from "node:os";
import { type Command, Option } from "commander";
import { DEFAULT_ASR_MODEL } from "../../../models/catalog/recognition.ts";
import { DEFAULT_LIMITS } from "../../services/limits.ts";
import { type Device, PROVIDERS } from "../inference/devices.ts";
import type { EngineSettings } from "../inference/engine-settings.ts";
import { fileContents, wholeNumber } from "./flag-values.ts";
import { cacheFlag } from "./model-flags.ts";

/** Graphs this small get no faster with more. */
const MOST_USEFUL_THREADS = 8;

export interface EngineFlags {
  readonly cache?: string;
  readonly threads?: number;
  readonly device: Device;
  readonly vadModel?: Uint8Array;
}

/** The flags of every command that runs models. */
export function addEngineFlags(command: Command): Command {
  return command
    .addOption(cacheFlag())
    .option("--threads <count>", "inference threads (default: the cores)", wholeNumber(1, 256))
    .addOption(deviceFlag());
}

export const deviceFlag = () =>
  new Option("--device <name>", "ONNX Runtime's execution provider")
    .choices(Object.keys(PROVIDERS))
    .default("cpu");

/** For commands that recognise speech. */
export const vadModelFlag = () =>
  new Option("--vad-model <file>", "detect speech with this Silero VAD graph").argParser(
    fileContents,
  );

export function engineSettings(flags: EngineFlags, workers = 1): EngineSettings {
  const cores = Math.max(1, Math.floor(availableParallelism() / workers));
  return {
    threads: flags.threads ?? Math.min(cores, MOST_USEFUL_THREADS),
    device: flags.device,
    modelBudgetBytes: Number.POSITIVE_INFINITY,
    defaultAsrModel: DEFAULT_ASR_MODEL,
    limits: DEFAULT_LIMITS,
    sileroGraph: flags.vadModel,
  };
}
