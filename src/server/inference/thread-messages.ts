import type { MessagePort } from "node:worker_threads";
import type { ModelEntry, WeightFormat } from "../../../models/catalog/model-entry.ts";
import type { EngineSettings } from "./engine-settings.ts";

// Calls travel on `ThreadData.port`. These messages, on the thread's own port, are all the rest.

export interface ThreadData {
  readonly settings: EngineSettings;
  readonly cache: string;
  readonly port: MessagePort;
}

export interface ThreadLoad {
  readonly queuedSteps: number;
  readonly loadedModels: number;
}

/** What a thread has to tell the operator. */
export type ThreadReport =
  | { kind: "load"; load: ThreadLoad; busySeconds: number }
  | { kind: "interim-shed" }
  | { kind: "final-fallback" }
  | { kind: "recognised"; audioSeconds: number; workSeconds: number }
  | { kind: "warning"; message: string };

export type FromThread =
  ThreadReport | { kind: "prepare"; request: number; entry: ModelEntry; format: WeightFormat };

export type ToThread = { kind: "prepared"; request: number; failure?: string } | { kind: "stop" };
