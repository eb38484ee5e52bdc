/** Writes fields most significant bit first. */
export class BitWriter {
  readonly #bytes: number[] = [];
  /** Unused bits in the last byte. */
  #free = 0;

  /** Writes the low `bits` of `value`, a negative one in two's complement. */
  write(bits: number, value: number): this {
    for (let bit = bits - 1; bit >= 0; bit--) {
      if (this.#free === 0) {
        this.#bytes.push(0);
        this.#free = 8;
      }
      const digit = bit < 32 ? value >> bit : Math.floor(value / 2 ** bit);
      this.#bytes[this.#bytes.length - 1] |= (digit & 1) << --this.#free;
    }
    return this;
  }

  /** Fills the last byte with zeros, and returns all bytes so far. */
  align(): Uint8Array {
    this.#free = 0;
    return Uint8Array.from(this.#bytes);
  }
}
