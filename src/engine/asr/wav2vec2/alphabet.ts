import { normalise } from "../../../text/normalise.ts";

/** The model's letters: a to z and the apostrophe. */
export class Alphabet {
  readonly #letters: string[] = [];

  constructor(vocabulary: Readonly<Record<string, number>>) {
    for (const [token, id] of Object.entries(vocabulary)) {
      this.#letters[id] = /^[A-Z']$/.test(token) ? token.toLowerCase() : "";
    }
  }

  spell(word: readonly number[]): string {
    return word.map((token) => this.#letters[token]).join("");
  }

  /** The words that the model would write on hearing `text`: "Café 9" gives "cafe", "nine". */
  hear(text: string): number[][] {
    const spoken = /^[\p{L}\s'’-]*$/u.test(text) ? text : normalise(text);
    const plain = spoken.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("’", "'");
    const words = plain.toLowerCase().match(/[a-z]+(?:'[a-z]+)*/g) ?? [];
    return words.map((word) => [...word].map((letter) => this.#letters.indexOf(letter)));
  }
}
