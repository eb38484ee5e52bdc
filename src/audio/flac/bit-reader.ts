/** The bytes at hand end inside the frame. */
export class OutOfBits extends Error {}

/** The frame breaks the format. The message completes "The FLAC frame at byte 42 …". */
export class BadFrame extends Error {}

/** Reads fields of up to 48 bits, most significant bit first. */
export class BitReader {
  readonly #bytes: Uint8Array;
  #index = 0;
  /** The low `#count` bits are unread. */
  #cache = 0;
  #count = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Drops the rest of the current byte, and returns all bytes up to there. */
  align(): Uint8Array {
    this.#count = 0;
    return this.#bytes.subarray(0, this.#index);
  }

  unsigned(bits: number): number {
    if (bits > 24) return this.unsigned(bits - 24) * 2 ** 24 + this.unsigned(24);
    while (this.#count < bits) this.#refill();
    this.#count -= bits;
    return (this.#cache >>> this.#count) & ((1 << bits) - 1);
  }

  signed(bits: number): number {
    const value = this.unsigned(bits);
    if (bits <= 32) return (value << (32 - bits)) >> (32 - bits);
    return value >= 2 ** (bits - 1) ? value - 2 ** bits : value;
  }

  /** Counts the zeros before the next one. */
  unary(): number {
    for (let zeros = 0; ; this.#refill()) {
      const unread = this.#cache & ((1 << this.#count) - 1);
      const left = 32 - Math.clz32(unread);
      zeros += this.#count - left;
      this.#count = Math.max(0, left - 1);
      if (unread !== 0) return zeros;
    }
  }

  #refill(): void {
    if (this.#index === this.#bytes.length) throw new OutOfBits();
    this.#cache = (this.#cache << 8) | this.#bytes[this.#index++];
    this.#count += 8;
  }
}
