import type { Engine } from "../engine/engine.ts";
import type { UserDomains } from "../engine/nlp/intents/domain.ts";
import type { Limits } from "./limits.ts";

/** What a host hands to the services. */
export interface ServiceContext {
  readonly engine: Engine;
  readonly limits: Limits;
  /** The recognition model for requests that name none. */
  readonly defaultAsrModel?: string;
  /** Served beside the built-in domains. */
  readonly domains?: UserDomains;
  /** A Silero VAD graph, to detect speech in place of RNNoise. */
  readonly sileroGraph?: Uint8Array;
  /** Told what the operator's metrics count. */
  readonly observer?: {
    /** An interim pass was skipped because the last one had not finished. */
    onInterimShed(): void;
    onRecognised(audioSeconds: number, workSeconds: number): void;
  };
}
