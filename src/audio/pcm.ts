const FULL_SCALE = 0x8000;

/** Rounds to 16 bits, and clips what lies outside -1 to 1. */
export function toInt16(sample: number): number {
  return Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, Math.round(sample * FULL_SCALE))) | 0;
}

/** 16-bit little-endian samples, as Riva's LINEAR_PCM has them. */
export function toPcm16(samples: Float32Array): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(2 * samples.length));
  for (let i = 0; i < samples.length; i++) view.setInt16(2 * i, toInt16(samples[i]), true);
  return new Uint8Array(view.buffer);
}

/** `bytes` need not be aligned. An odd last byte is left out. */
export function fromPcm16(bytes: Uint8Array): Float32Array<ArrayBuffer> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const samples = new Float32Array(bytes.length >> 1);
  for (let i = 0; i < samples.length; i++) samples[i] = view.getInt16(2 * i, true) / FULL_SCALE;
  return samples;
}
