import type { BackendStatus } from "../backends/status.ts";
import type { MicrophoneError } from "../media/microphone.ts";

/** Why a dictation gives no text just now, or has ended by itself. */
export interface DictationProblem {
  /**
   * `waiting`: no backend can run, and the speech is kept until one can. `recognition`: none ever
   * will, and the audio stays on disk for `recoverSpeech`. The others are the microphone's.
   */
  readonly kind: MicrophoneError["kind"] | "waiting" | "recognition";
  /** For the user. It says what to do. */
  readonly message: string;
}

export function waitingProblem(backend: BackendStatus): DictationProblem | undefined {
  if (backend.kind !== "waiting") return undefined;
  const causes = [backend.fault?.message, backend.deviceProblem].filter(Boolean);
  const message = [...causes, "Your speech is kept, and transcribed as soon as it can be."];
  return { kind: "waiting", message: message.join(" ") };
}
