import type { RecognitionOptions, RivuletClient } from "../client/index.ts";
import { knowsLanguage } from "./availability.ts";
import { SpeechRecognitionErrorEvent, type SpeechRecognitionEvent } from "./events.ts";
import { SpeechGrammarList, type SpeechRecognitionPhrase, STRONGEST_BOOST } from "./phrases.ts";
import { RecognitionSession } from "./recognition-session.ts";

const EVENT_TYPES = [
  "start",
  "audiostart",
  "soundstart",
  "speechstart",
  "result",
  "nomatch",
  "speechend",
  "soundend",
  "audioend",
  "error",
  "end",
] as const;

/** The client's boosts run from 0 to this. */
const STRONGEST_CLIENT_BOOST = 20;

type Handler<E = Event> = ((this: SpeechRecognition, event: E) => unknown) | null;

interface SpeechRecognitionEventMap extends Record<(typeof EVENT_TYPES)[number], Event> {
  result: SpeechRecognitionEvent;
  nomatch: SpeechRecognitionEvent;
  error: SpeechRecognitionErrorEvent;
}

/** The Web Speech API's recogniser. `createSpeechRecognition` gives a class that can be made. */
export abstract class SpeechRecognition extends EventTarget {
  /** BCP-47. Empty means the document's language, or else the browser's. */
  lang = "";
  /** Goes on after the first final result, until `stop`. */
  continuous = false;
  interimResults = false;
  maxAlternatives = 1;
  /** Runs on this device, whatever the client's settings are. */
  processLocally = false;
  grammars = new SpeechGrammarList();
  /** Read at `start`. */
  phrases: SpeechRecognitionPhrase[] = [];

  declare onstart: Handler;
  declare onaudiostart: Handler;
  declare onsoundstart: Handler;
  declare onspeechstart: Handler;
  declare onresult: Handler<SpeechRecognitionEvent>;
  declare onnomatch: Handler<SpeechRecognitionEvent>;
  declare onspeechend: Handler;
  declare onsoundend: Handler;
  declare onaudioend: Handler;
  declare onerror: Handler<SpeechRecognitionErrorEvent>;
  declare onend: Handler;
  declare addEventListener: (<Type extends keyof SpeechRecognitionEventMap>(
    type: Type,
    listener: Handler<SpeechRecognitionEventMap[Type]>,
    options?: AddEventListenerOptions | boolean,
  ) => void) &
    EventTarget["addEventListener"];

  readonly #handlers = new Map<string, Handler>();
  readonly #clientFor: (processLocally: boolean) => RivuletClient;
  readonly #defaults: RecognitionOptions;
  #session?: Pick<RecognitionSession, "ended" | "stop" | "abort">;

  static {
    for (const type of EVENT_TYPES) {
      Object.defineProperty(SpeechRecognition.prototype, `on${type}`, {
        configurable: true,
        enumerable: true,
        get(this: SpeechRecognition) {
          return this.#handlers.get(type) ?? null;
        },
        set(this: SpeechRecognition, handler: unknown) {
          if (!this.#handlers.has(type)) {
            this.addEventListener(type, (event) => this.#handlers.get(type)?.call(this, event));
          }
          this.#handlers.set(type, typeof handler === "function" ? (handler as Handler) : null);
        },
      });
    }
  }

  constructor(clientFor: (processLocally: boolean) => RivuletClient, defaults: RecognitionOptions) {
    super();
    this.#clientFor = clientFor;
    this.#defaults = defaults;
  }

  /**
   * Listens to the microphone, or to `track`. Throws an `InvalidStateError` if it is running, or if
   * the track is not live audio.
   */
  start(track?: MediaStreamTrack): void {
    if (this.#session) throw invalidState("Recognition has already started.");
    if (track !== undefined && !(track instanceof MediaStreamTrack)) {
      throw new TypeError("start takes a MediaStreamTrack, or nothing.");
    }
    if (track && (track.kind !== "audio" || track.readyState !== "live")) {
      throw invalidState("The track must be live audio.");
    }
    this.#session = this.#open(track);
    void this.#session.ended.then((lastEvents) => {
      // A handler of these may start again.
      this.#session = undefined;
      for (const event of lastEvents) this.dispatchEvent(event);
    });
  }

  /** Stops listening. What was heard still gets its result. */
  stop(): void {
    this.#session?.stop();
  }

  /** Stops listening, with no more results. */
  abort(): void {
    this.#session?.abort();
  }

  #open(track?: MediaStreamTrack) {
    const languageCode = this.lang || document.documentElement.lang || navigator.language;
    if (!knowsLanguage(languageCode)) return refuseLanguage(languageCode);
    const phrases = this.phrases.map(({ phrase, boost }) => ({
      text: phrase,
      boost: (boost * STRONGEST_CLIENT_BOOST) / STRONGEST_BOOST,
    }));
    const recognition = {
      // Pages compare transcripts with commands, and expect no marks in them.
      punctuation: false,
      ...this.#defaults,
      languageCode,
      alternatives: Math.max(1, Math.trunc(this.maxAlternatives) || 1),
      phrases: [...(this.#defaults.phrases ?? []), ...phrases],
    };
    const { continuous, interimResults } = this;
    return new RecognitionSession(
      this.#clientFor(this.processLocally),
      { recognition, continuous, interimResults, track },
      (event) => this.dispatchEvent(event),
    );
  }
}

const invalidState = (message: string) => new DOMException(message, "InvalidStateError");

/** It ends in a later task, or a page that starts again at each `end` would freeze. */
function refuseLanguage(tag: string) {
  const message = `The language "${tag}" cannot be recognised.`;
  const error = new SpeechRecognitionErrorEvent("error", {
    error: "language-not-supported",
    message,
  });
  const ended = new Promise<Event[]>((resolve) =>
    setTimeout(resolve, 0, [error, new Event("end")]),
  );
  return { ended, stop() {}, abort() {} };
}
