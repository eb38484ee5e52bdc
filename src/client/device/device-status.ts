import type { Observable } from "../../async/observable.ts";
import { backendsOf, type RivuletClient } from "../rivulet-client.ts";
import type { RuntimeChoice } from "./choose-runtime.ts";
import type { DownloadProgress } from "./device-backend.ts";
import type { FallbackState } from "./fallback.ts";

/** This device as a backend, whether or not calls run on it now. */
export interface DeviceStatus {
  /** Undefined until the device is first used. */
  readonly choice: Observable<RuntimeChoice | undefined>;
  /** All of them, the fallback's too. */
  readonly downloads: Observable<readonly DownloadProgress[]>;
  /** Why recognition cannot start here just now. */
  readonly problem: Observable<string | undefined>;
}

/** The recognition model and runtime that let dictation outlive its server. */
export interface FallbackControl {
  readonly state: Observable<FallbackState>;
  /** Fetches what is missing now, even on a metered connection. */
  accept(): Promise<void>;
  /** Looks at what is stored, which starts the engine. Never rejects. */
  refresh(): Promise<void>;
}

export function deviceOf(client: RivuletClient): DeviceStatus {
  return backendsOf(client).device;
}

export function fallbackOf(client: RivuletClient): FallbackControl {
  return backendsOf(client).fallback;
}
