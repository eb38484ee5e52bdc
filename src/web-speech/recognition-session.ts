import {
  type DictationProblem,
  DictationSession,
  type RecognitionOptions,
  type RivuletClient,
  type Utterance,
} from "../client/index.ts";
import {
  type SpeechRecognitionErrorCode,
  SpeechRecognitionErrorEvent,
  SpeechRecognitionEvent,
  toItemList,
} from "./events.ts";
import { SessionResults } from "./session-results.ts";

export interface SessionRequest {
  readonly recognition: RecognitionOptions;
  readonly continuous: boolean;
  readonly interimResults: boolean;
  readonly track?: MediaStreamTrack;
}

/** Each has an event for its start and one for its end. Each lies within the one before it. */
const PHASES = ["audio", "sound", "speech"] as const;
/** -45 dB on the scale of `level`, which is above a quiet room. */
const SOUND_LEVEL = 0.25;
/** A session for one utterance gives up after this much silence. */
const SILENCE_MS = 8_000;
/** Speech is kept for this long while no backend can run. Then the page is told. */
const BACKEND_PATIENCE_MS = 15_000;

/** One `start` of a recognition: a dictation, told as the Web Speech API's events. */
export class RecognitionSession {
  /** Resolves with the last events, of which `end` is the very last. */
  readonly ended: Promise<Event[]>;
  readonly #dictation: DictationSession;
  readonly #results: SessionResults;
  #phasesBegun = 0;
  #isAudioOver = false;
  #isCancelled = false;
  #error?: SpeechRecognitionErrorEvent;
  #hasTimedOut = false;
  #silence?: ReturnType<typeof setTimeout>;
  #patience?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly client: RivuletClient,
    private readonly request: SessionRequest,
    private readonly emit: (event: Event) => void,
  ) {
    this.#results = new SessionResults(request.interimResults);
    this.#dictation = new DictationSession(client, {
      track: request.track,
      recognition: request.recognition,
      onInterim: (text) => this.#onInterim(text),
      onFinal: (final) => this.#onFinal(final),
    });
    const unsubscribe = client.status.subscribe(this.#watchBackend);
    const { state, level } = this.#dictation;
    level.subscribe(() => level.get() > SOUND_LEVEL && this.#onSound());
    this.ended = new Promise((resolve) => {
      state.subscribe(() => {
        const now = state.get();
        if (now.kind === "listening" && this.#phasesBegun === 0) this.#onListening();
        if (now.kind === "finishing" || now.kind === "ended") this.#endAudio();
        if (now.kind !== "ended") return;
        unsubscribe();
        resolve(this.#lastEvents(now.problem));
      });
    });
  }

  stop(): void {
    void this.#dictation.stop();
  }

  abort(): void {
    this.#isCancelled = true;
    void this.#dictation.cancel();
  }

  #onListening(): void {
    if (this.#isCancelled) return;
    this.emit(new Event("start"));
    this.#begin("audio");
    this.#watchBackend();
    this.#awaitSilence();
  }

  #onSound(): void {
    if (this.#phasesBegun === 0) return;
    this.#begin("sound");
    this.#awaitSilence();
  }

  #onInterim(text: string): void {
    if (text !== "") this.#begin("speech");
    this.#emitResults(this.#results.interim(text));
  }

  #onFinal(final: Utterance): void {
    if (final.text === "" || this.#isCancelled) return;
    this.#begin("speech");
    this.#emitResults(this.#results.final(final));
    if (!this.request.continuous) this.abort();
  }

  #emitResults(events: readonly Event[]): void {
    for (const event of events) if (!this.#isCancelled) this.emit(event);
  }

  /** By the client's status, since a dictation tells only the microphone's problem if it has two. */
  readonly #watchBackend = (): void => {
    const { backend } = this.client.status.get();
    if (backend.kind !== "waiting") {
      clearTimeout(this.#patience);
      this.#patience = undefined;
      return;
    }
    this.#patience ??= setTimeout(() => {
      const error = backend.fault?.kind === "unauthorised" ? "service-not-allowed" : "network";
      const message = backend.fault?.message ?? backend.deviceProblem;
      this.#error = new SpeechRecognitionErrorEvent("error", { error, message });
      this.abort();
    }, BACKEND_PATIENCE_MS);
  };

  #awaitSilence(): void {
    clearTimeout(this.#silence);
    if (this.request.continuous || this.#isAudioOver) return;
    this.#silence = setTimeout(() => {
      this.#hasTimedOut = true;
      // Words that a slow backend has yet to find still arrive.
      this.stop();
    }, SILENCE_MS);
  }

  #begin(phase: (typeof PHASES)[number]): void {
    while (!this.#isAudioOver && !this.#isCancelled && this.#phasesBegun <= PHASES.indexOf(phase)) {
      this.emit(new Event(`${PHASES[this.#phasesBegun++]}start`));
    }
  }

  #endAudio(): void {
    if (this.#isAudioOver) return;
    this.#isAudioOver = true;
    clearTimeout(this.#silence);
    for (const phase of PHASES.slice(0, this.#phasesBegun).reverse()) {
      this.emit(new Event(`${phase}end`));
    }
  }

  #lastEvents(problem: DictationProblem | undefined): Event[] {
    clearTimeout(this.#patience);
    const outcome = this.#error ?? (problem ? toError(problem) : this.#withoutResult());
    return [...(outcome ? [outcome] : []), new Event("end")];
  }

  #withoutResult(): Event | undefined {
    if (this.#results.hasFinal || this.#isCancelled) return undefined;
    const hasHeardSound = this.#phasesBegun > PHASES.indexOf("sound");
    if (hasHeardSound) return new SpeechRecognitionEvent("nomatch", { results: toItemList([]) });
    if (!this.#hasTimedOut) return undefined;
    const message = "No speech was heard.";
    return new SpeechRecognitionErrorEvent("error", { error: "no-speech", message });
  }
}

function toError(problem: DictationProblem): SpeechRecognitionErrorEvent {
  const { message } = problem;
  return new SpeechRecognitionErrorEvent("error", { error: codeOf(problem), message });
}

function codeOf({ kind, message }: DictationProblem): SpeechRecognitionErrorCode {
  if (kind === "refused" || kind === "insecure-context") return "not-allowed";
  if (kind !== "recognition") return "audio-capture";
  // gRPC has one code for every fault of a request, so only the message tells this one.
  return /language/i.test(message) ? "language-not-supported" : "service-not-allowed";
}
