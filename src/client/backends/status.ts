import type { DownloadProgress } from "../device/device-backend.ts";
import type { ServerFault } from "../server/server-fault.ts";
import type { Runtime } from "./settings.ts";

/** Where calls run now, and why. */
export type BackendStatus =
  | { kind: "checking" }
  | { kind: "server"; address: string }
  | {
      kind: "device";
      runtime: Runtime;
      /** What is wrong with the server. Unset where none is to be used. */
      fault?: ServerFault;
      /** Why the runtime is not WebGPU, where the user might have expected that. */
      note?: string;
    }
  /** Nothing can run. Dictation keeps its audio, and goes on as soon as a backend can take it. */
  | {
      kind: "waiting";
      /** What is wrong with the server. Unset where none is to be used. */
      fault?: ServerFault;
      /** What is wrong with this device. Unset where only the server is to be used. */
      deviceProblem?: string;
    };

/** What a page may want to show of its client. */
export interface ClientStatus {
  readonly backend: BackendStatus;
  /** The downloads that work is waiting for, which the fallback's in the background is not. */
  readonly downloads: readonly DownloadProgress[];
}
