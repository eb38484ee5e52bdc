export type SpeechRecognitionErrorCode =
  | "no-speech"
  | "aborted"
  | "audio-capture"
  | "network"
  | "not-allowed"
  | "service-not-allowed"
  | "language-not-supported"
  | "phrases-not-supported";

/** An array that also has the `item` of the DOM's lists. */
export type ItemList<T> = readonly T[] & { item(index: number): T | null };

export interface SpeechRecognitionAlternative {
  /** It begins with the space that joins it to the result before it. */
  readonly transcript: string;
  /** From 0 to 1. */
  readonly confidence: number;
}

/** The alternatives for one utterance, best first. */
export type SpeechRecognitionResult = ItemList<SpeechRecognitionAlternative> & {
  readonly isFinal: boolean;
};

export function toItemList<T>(items: readonly T[]): ItemList<T> {
  const list = [...items];
  // A page may walk the list with `for…in`.
  return Object.defineProperty(list, "item", {
    value: (index: number) => list[index] ?? null,
  }) as T[] & ItemList<T>;
}

/** The event of `result` and `nomatch`. */
export class SpeechRecognitionEvent extends Event {
  /** The first result that has changed. */
  readonly resultIndex: number;
  /** All finals since `start`, and then the interim result if there is one. */
  readonly results: ItemList<SpeechRecognitionResult>;

  constructor(
    type: string,
    init: EventInit & { resultIndex?: number; results: ItemList<SpeechRecognitionResult> },
  ) {
    super(type, init);
    this.resultIndex = init.resultIndex ?? 0;
    this.results = init.results;
  }
}

/** The event of `error`. */
export class SpeechRecognitionErrorEvent extends Event {
  readonly error: SpeechRecognitionErrorCode;
  readonly message: string;

  constructor(
    type: string,
    init: EventInit & { error: SpeechRecognitionErrorCode; message?: string },
  ) {
    super(type, init);
    this.error = init.error;
    this.message = init.message ?? "";
  }
}
