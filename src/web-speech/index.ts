/**
 * `rivulet/web-speech`: the Web Speech API's `SpeechRecognition` on a `RivuletClient`, so that a page
 * written for that API works privately, and in browsers that lack it.
 *
 * @module
 */

export type { AvailabilityStatus, SpeechRecognitionOptions } from "./availability.ts";
export {
  createSpeechRecognition,
  installSpeechRecognition,
  type SpeechRecognitionClass,
} from "./create-speech-recognition.ts";
export {
  type SpeechRecognitionAlternative,
  type SpeechRecognitionErrorCode,
  SpeechRecognitionErrorEvent,
  SpeechRecognitionEvent,
  type SpeechRecognitionResult,
} from "./events.ts";
export { SpeechGrammarList, SpeechRecognitionPhrase } from "./phrases.ts";
export type { SpeechRecognition } from "./speech-recognition.ts";
