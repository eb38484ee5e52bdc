/**
 * `rivulet/client`: dictation, recordings, speech and language calls for a web page. They run on a
 * server, on the device, or on whichever of the two works.
 *
 * @module
 */

export type { Observable } from "../async/observable.ts";
export type { BackendChoice, ClientSettings, Runtime } from "./backends/settings.ts";
export type { BackendStatus, ClientStatus } from "./backends/status.ts";
export type { DownloadProgress } from "./device/device-backend.ts";
export type { LiveFinal, SpeechHandlers } from "./dictation/deliver-finals.ts";
export {
  type DictationOptions,
  type DictationProblem,
  DictationSession,
  type DictationState,
} from "./dictation/dictation-session.ts";
export {
  discardSpeech,
  listRecoverable,
  type RecoveryOptions,
  recoverSpeech,
} from "./dictation/recover-speech.ts";
export { listMicrophones } from "./media/microphone.ts";
export { ChunkPlayer } from "./media/playback.ts";
export {
  RECOGNITION_RATE_HZ,
  type RecognitionOptions,
  type TimeSpan,
  type Utterance,
} from "./recognition/recognition.ts";
export { openRecording, type Recording } from "./recordings/open-recording.ts";
export { recogniseClip } from "./recordings/recognise-clip.ts";
export { RecordingFault } from "./recordings/recording-fault.ts";
export { transcribeRecording } from "./recordings/transcribe-recording.ts";
export type { RecordingOptions, RecordingProgress } from "./recordings/transcribe-samples.ts";
export { type ClientOptions, RivuletClient } from "./rivulet-client.ts";
export type { ServerFault, ServerFaultKind } from "./server/server-fault.ts";
