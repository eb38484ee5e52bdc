/** A file cannot be read, or not to its end. The message names the cause. */
export class RecordingFault extends Error {
  override readonly name = "RecordingFault";
}
