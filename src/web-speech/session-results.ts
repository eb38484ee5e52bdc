import { appendUtterance, type Utterance } from "../client/index.ts";
import {
  type SpeechRecognitionAlternative,
  SpeechRecognitionEvent,
  type SpeechRecognitionResult,
  toItemList,
} from "./events.ts";

/** Turns the text of one session into `result` events. */
export class SessionResults {
  readonly #finals: SpeechRecognitionResult[] = [];
  #interim = "";

  constructor(private readonly wantsInterims: boolean) {}

  get hasFinal(): boolean {
    return this.#finals.length > 0;
  }

  /** Words that were taken back leave an empty result, since pages read `results[resultIndex]`. */
  interim(text: string): SpeechRecognitionEvent[] {
    if (!this.wantsInterims || text === this.#interim) return [];
    this.#interim = text;
    const result = toResult([{ transcript: this.#joined(text), confidence: 0 }], false);
    return [this.#toEvent(result)];
  }

  final({ text, alternatives, joinMark }: Utterance): SpeechRecognitionEvent[] {
    // react-speech-recognition drops a final that directly follows another, as a repeat.
    const before = this.#interim === "" ? this.interim(text) : [];
    const result = toResult(
      alternatives.map((each) => ({
        transcript: this.#joined(each.text, joinMark),
        // Riva's confidence is about the logarithm of a probability.
        confidence: Math.min(1, Math.exp(each.confidence)),
      })),
      true,
    );
    const event = this.#toEvent(result);
    this.#finals.push(result);
    this.#interim = "";
    return [...before, event];
  }

  /** A final cannot be taken back, so a mark can be added behind the last one, and none changed. */
  #joined(text: string, joinMark?: string): string {
    const before = this.#finals.at(-1)?.[0].transcript ?? "";
    const corrected = appendUtterance(before, { text, joinMark });
    const whole = corrected.startsWith(before) ? corrected : appendUtterance(before, { text });
    return whole.slice(before.length);
  }

  #toEvent(latest: SpeechRecognitionResult): SpeechRecognitionEvent {
    const results = toItemList([...this.#finals, latest]);
    return new SpeechRecognitionEvent("result", { results, resultIndex: this.#finals.length });
  }
}

function toResult(alternatives: SpeechRecognitionAlternative[], isFinal: boolean) {
  const result = Object.defineProperty(toItemList(alternatives), "isFinal", { value: isFinal });
  return result as SpeechRecognitionResult;
}
