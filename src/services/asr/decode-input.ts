import { AudioStreamDecoder } from "../../audio/audio-decoder.ts";
import type { AudioBlock, DeclaredFormat } from "../../audio/audio-format.ts";
import { type AudioInput, END_OF_UTTERANCE } from "../../engine/asr/recognise-audio.ts";
import { pastLimit } from "../status-errors.ts";

export type EncodedInput = Uint8Array | typeof END_OF_UTTERANCE;

/** Decodes a call's audio as it is asked for, up to the limit on its length. */
export async function* decodeInput(
  inputs: AsyncIterable<EncodedInput> | Iterable<EncodedInput>,
  format: DeclaredFormat,
  limitSeconds: number,
): AsyncIterable<AudioInput> {
  const decoder = new AudioStreamDecoder(format);
  let frames = 0;
  async function* withinLimit(blocks: AsyncIterable<AudioBlock>): AsyncIterable<AudioBlock> {
    for await (const block of blocks) {
      frames += block.channels[0].length;
      if (Math.max(frames / block.sampleRateHz, decoder.statedSeconds ?? 0) > limitSeconds) {
        throw pastLimit(
          `The audio is longer than the limit of ${limitSeconds} seconds in one call. Send it in parts.`,
        );
      }
      yield block;
    }
  }
  try {
    for await (const input of inputs) {
      if (input === END_OF_UTTERANCE) yield input;
      else yield* withinLimit(decoder.push(input));
    }
    yield* withinLimit(decoder.end());
  } finally {
    decoder.close();
  }
}
