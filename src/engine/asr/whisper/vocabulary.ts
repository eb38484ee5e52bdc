/** The special tokens, which tiny, base and small share. Every lower id is text. */
export const END_OF_TEXT = 50_257;
export const START_OF_TRANSCRIPT = 50_258;
export const TRANSCRIBE = 50_359;
export const NO_SPEECH = 50_362;
export const NO_TIMESTAMPS = 50_363;

const UTF8 = new TextDecoder();

/** The bytes of each text token. A character can span several tokens. */
export class Vocabulary {
  readonly #packed: Uint8Array;
  readonly #offsets = new Uint32Array(END_OF_TEXT);

  /** `packed` has each token as a length byte and its bytes. */
  constructor(packed: Uint8Array) {
    this.#packed = packed;
    for (let token = 1; token < END_OF_TEXT; token++) {
      const previous = this.#offsets[token - 1];
      this.#offsets[token] = previous + 1 + packed[previous];
    }
  }

  /** Empty for a special token. */
  bytes(token: number): Uint8Array {
    if (token >= END_OF_TEXT) return this.#packed.subarray(0, 0);
    const offset = this.#offsets[token];
    return this.#packed.subarray(offset + 1, offset + 1 + this.#packed[offset]);
  }

  text(tokens: readonly number[]): string {
    return UTF8.decode(Uint8Array.from(tokens.flatMap((token) => [...this.bytes(token)])));
  }
}
