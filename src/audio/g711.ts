// ITU-T G.711. A byte holds a sign, a 3-bit segment and a 4-bit step; values here have 16 bits.

const MULAW_BIAS = 0x84;
const ALAW_INVERTED_BITS = 0x55;

export function fromMulaw(byte: number): number {
  const code = ~byte;
  const magnitude = ((((code & 15) << 3) + MULAW_BIAS) << ((code >> 4) & 7)) - MULAW_BIAS;
  return code & 0x80 ? 0 - magnitude : magnitude;
}

export function toMulaw(sample: number): number {
  const magnitude = Math.min(Math.abs(sample) + MULAW_BIAS, 0x7fff);
  const segment = 24 - Math.clz32(magnitude);
  const step = (magnitude >> (segment + 3)) & 15;
  return ~((sample < 0 ? 0x80 : 0) | (segment << 4) | step) & 0xff;
}

export function fromAlaw(byte: number): number {
  const code = byte ^ ALAW_INVERTED_BITS;
  const segment = (code >> 4) & 7;
  const step = ((code & 15) << 4) + 8;
  const magnitude = segment === 0 ? step : (step + 0x100) << (segment - 1);
  return code & 0x80 ? magnitude : -magnitude;
}

export function toAlaw(sample: number): number {
  const magnitude = sample < 0 ? ~sample : sample;
  const segment = Math.max(0, 24 - Math.clz32(magnitude));
  const step = (magnitude >> (Math.max(1, segment) + 3)) & 15;
  return ((sample < 0 ? 0 : 0x80) | (segment << 4) | step) ^ ALAW_INVERTED_BITS;
}
