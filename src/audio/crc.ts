export type Crc = (bytes: Uint8Array, previous?: number) => number;

/** The kind of checksum that FLAC and Ogg use: most significant bit first, from zero. */
export function defineCrc(bits: 8 | 16 | 32, polynomial: number): Crc {
  // The register is kept at the top of 32 bits, so that one loop serves every width.
  const spare = 32 - bits;
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte << 24;
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? polynomial << spare : 0);
    return value;
  });
  return (bytes, previous = 0) => {
    let value = previous << spare;
    for (let i = 0; i < bytes.length; i++) value = (value << 8) ^ table[(value >>> 24) ^ bytes[i]];
    return value >>> spare;
  };
}
