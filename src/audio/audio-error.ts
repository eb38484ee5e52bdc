/** Audio that cannot be decoded, or that contradicts its config. The message names the cause. */
export class AudioError extends Error {
  override readonly name = "AudioError";
}
