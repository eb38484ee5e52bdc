import { joinBytes } from "../join.ts";

/**
 * Splits a multichannel Opus packet into a plain packet for each stream. All but the last carry
 * one more length than a plain packet does (RFC 6716, appendix B), which is taken out here.
 */
export function splitStreams(packet: Uint8Array, streams: number): Uint8Array[] {
  const packets: Uint8Array[] = [];
  let rest = packet;
  while (packets.length < streams - 1) {
    let at = 1;
    const readLength = () => (rest[at] < 252 ? rest[at++] : rest[at++] + 4 * rest[at++]);
    const code = rest[0] & 3;
    const counts = code === 3 ? rest[at++] : 0;
    const frames = [1, 2, 2, counts & 0x3f][code];
    const lengthsVary = code === 2 || (counts & 0x80) !== 0;
    let payloadBytes = 0;
    for (let isPadded = (counts & 0x40) !== 0; isPadded; isPadded = rest[at++] === 255) {
      payloadBytes += Math.min(254, rest[at]);
    }
    for (let frame = 1; lengthsVary && frame < frames; frame++) payloadBytes += readLength();
    const header = rest.subarray(0, at);
    payloadBytes += readLength() * (lengthsVary ? 1 : frames);
    const end = at + payloadBytes;
    if (!(end < rest.length)) throw new RangeError("a stream runs past the end of its packet");
    packets.push(joinBytes([header, rest.subarray(at, end)]));
    rest = rest.subarray(end);
  }
  return [...packets, rest];
}
