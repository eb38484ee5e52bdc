export const STRONGEST_BOOST = 10;

/** Words to favour, for a recognition's `phrases`. */
export class SpeechRecognitionPhrase {
  /** Throws a `SyntaxError` for a boost outside 0 to 10. */
  constructor(
    readonly phrase: string,
    readonly boost = 1,
  ) {
    if (!(boost >= 0 && boost <= STRONGEST_BOOST)) {
      const message = `boost is ${boost}. Give a number from 0 to ${STRONGEST_BOOST}.`;
      throw new DOMException(message, "SyntaxError");
    }
  }
}

interface SpeechGrammar {
  readonly src: string;
  readonly weight: number;
}

/** Older pages fill one before they start. As in every browser, it has no effect. */
export class SpeechGrammarList {
  readonly #grammars: SpeechGrammar[] = [];

  get length(): number {
    return this.#grammars.length;
  }

  item(index: number): SpeechGrammar | null {
    return this.#grammars[index] ?? null;
  }

  addFromURI(src: string, weight = 1): void {
    this.#grammars.push({ src, weight });
  }

  addFromString(grammar: string, weight = 1): void {
    this.addFromURI(`data:application/xml,${encodeURIComponent(grammar)}`, weight);
  }
}
