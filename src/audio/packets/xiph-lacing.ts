/**
 * Splits packets that are joined as Matroska and WebCodecs join Vorbis's: their number less one,
 * each length but the last as a sum of bytes that ends with one under 255, and then the packets.
 */
export function splitXiphLace(bytes: Uint8Array): Uint8Array[] {
  let at = 1;
  const lengths = Array.from({ length: bytes[0] }, () => {
    let length = 0;
    do length += bytes[at];
    while (bytes[at++] === 255);
    return length;
  });
  return splitAt(bytes.subarray(at), lengths);
}

/** Packets of these lengths, and one more of what is left. */
export function splitAt(bytes: Uint8Array, lengths: readonly number[]): Uint8Array[] {
  let rest = bytes;
  const packets = lengths.map((length) => {
    if (!(length >= 0 && length <= rest.length)) throw new RangeError("A length is false.");
    const packet = rest.subarray(0, length);
    rest = rest.subarray(length);
    return packet;
  });
  return [...packets, rest];
}
