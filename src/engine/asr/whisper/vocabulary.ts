import { capitalised } from "../../../text/capitalised.ts";

const UTF8 = new TextDecoder();
/** GPT-2's rule for the parts of a text that no token spans. */
const PRETOKEN = /'(?:[stmd]|re|ve|ll)| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+/gu;

/** The bytes of each text token. A character can span several tokens. */
export class Vocabulary {
  /** The first special token. Every lower id is text. */
  readonly endOfText: number;
  readonly #packed: Uint8Array;
  readonly #offsets: Uint32Array;
  /** The filters ask for every candidate's text at every step. */
  readonly #texts = new Map<number, string>();
  /** By their bytes, as one character each. */
  #ids: Map<string, number> | undefined;

  /** `packed` has each token as a length byte and its bytes. */
  constructor(packed: Uint8Array) {
    this.#packed = packed;
    const offsets = [];
    for (let offset = 0; offset < packed.length; offset += 1 + packed[offset]) offsets.push(offset);
    this.#offsets = Uint32Array.from(offsets);
    this.endOfText = offsets.length;
  }

  /** Empty for a special token. */
  bytes(token: number): Uint8Array {
    if (token >= this.endOfText) return this.#packed.subarray(0, 0);
    const offset = this.#offsets[token];
    return this.#packed.subarray(offset + 1, offset + 1 + this.#packed[offset]);
  }

  text(tokens: readonly number[]): string {
    if (tokens.length === 1) return this.#textOf(tokens[0]);
    const bytes: number[] = [];
    for (const token of tokens) for (const byte of this.bytes(token)) bytes.push(byte);
    return UTF8.decode(Uint8Array.from(bytes));
  }

  /** The tokens that the model was trained to write for a text. */
  encode(text: string): number[] {
    return (text.match(PRETOKEN) ?? []).flatMap((part) =>
      this.#merge(new TextEncoder().encode(part)),
    );
  }

  /** Whether a word is more often written in lower case. A lower id is a more frequent token. */
  isCommon(word: string): boolean {
    const [, stem] = /^\s*(\p{L}\p{Ll}*)(?:'\p{Ll}+)?\p{P}*$/u.exec(word) ?? [];
    if (!stem) return false;
    const lower = this.encode(` ${stem.toLowerCase()}`);
    const upper = this.encode(` ${capitalised(stem)}`);
    return lower.length === 1 && (upper.length > 1 || lower[0] < upper[0]);
  }

  /** The id of the token that is this ASCII text, or infinity if none is. */
  rankOf(text: string): number {
    this.#ids ??= new Map(
      Array.from({ length: this.endOfText }, (_, id) => [
        String.fromCharCode(...this.bytes(id)),
        id,
      ]),
    );
    return this.#ids.get(text) ?? Number.POSITIVE_INFINITY;
  }

  #textOf(token: number): string {
    const text = this.#texts.get(token) ?? UTF8.decode(this.bytes(token));
    this.#texts.set(token, text);
    return text;
  }

  /** Byte-pair encoding. A token's id is also the rank of the merge that makes it. */
  #merge(bytes: Uint8Array): number[] {
    const idOf = (part: string) => this.rankOf(part);
    const parts = Array.from(bytes, (byte) => String.fromCharCode(byte));
    for (;;) {
      const ranks = parts.slice(1).map((part, index) => idOf(parts[index] + part));
      const best = Math.min(...ranks);
      if (best === Number.POSITIVE_INFINITY) return parts.map(idOf);
      const at = ranks.indexOf(best);
      parts.splice(at, 2, parts[at] + parts[at + 1]);
    }
  }
}
