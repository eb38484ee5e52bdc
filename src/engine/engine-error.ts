export type EngineErrorKind =
  /** The request is wrong, and the message says how. */
  | "invalid-input"
  /** The request is past a documented limit. */
  | "limit"
  /** The model could not be fetched or built. */
  | "model-unavailable"
  /** The accelerator failed its self-test or was lost; another runtime may work. */
  | "device-failed";

export class EngineError extends Error {
  override readonly name = "EngineError";

  constructor(
    readonly kind: EngineErrorKind,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
