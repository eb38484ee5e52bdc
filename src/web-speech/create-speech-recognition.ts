import type { RecognitionOptions, RivuletClient } from "../client/index.ts";
import {
  Availability,
  type AvailabilityStatus,
  type SpeechRecognitionOptions,
} from "./availability.ts";
import { SpeechRecognitionErrorEvent, SpeechRecognitionEvent } from "./events.ts";
import { SpeechGrammarList, SpeechRecognitionPhrase } from "./phrases.ts";
import { SpeechRecognition } from "./speech-recognition.ts";

/** What a browser has as `window.SpeechRecognition`. */
export interface SpeechRecognitionClass {
  new (): SpeechRecognition;
  /** Whether all these languages can be recognised: at all, or with `processLocally` on this device. */
  available(options: SpeechRecognitionOptions): Promise<AvailabilityStatus>;
  /** Stores the model on this device, and says whether that worked. */
  install(options: SpeechRecognitionOptions): Promise<boolean>;
}

/**
 * A `SpeechRecognition` class that recognises through `client`. `defaults` are for what the Web
 * Speech API has no attribute for, such as `{ punctuation: true }`.
 */
export function createSpeechRecognition(
  client: RivuletClient,
  defaults: RecognitionOptions = {},
): SpeechRecognitionClass {
  const availability = new Availability(client);
  return class extends SpeechRecognition {
    static available = (options: SpeechRecognitionOptions) => availability.available(options);
    static install = (options: SpeechRecognitionOptions) => availability.install(options);

    constructor() {
      super((processLocally) => availability.clientFor(processLocally), defaults);
    }
  };
}

/** Puts that class and its companions in place of the browser's own. Call it before their users load. */
export function installSpeechRecognition(
  client: RivuletClient,
  defaults?: RecognitionOptions,
): void {
  const prefixed = {
    SpeechRecognition: createSpeechRecognition(client, defaults),
    SpeechRecognitionEvent,
    SpeechGrammarList,
  };
  Object.assign(globalThis, prefixed, { SpeechRecognitionErrorEvent, SpeechRecognitionPhrase });
  for (const [name, value] of Object.entries(prefixed)) {
    Object.assign(globalThis, { [`webkit${name}`]: value });
  }
}
