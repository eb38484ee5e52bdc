import { AudioStreamDecoder } from "../../audio/audio-decoder.ts";
import type { AudioBlock, DeclaredFormat } from "../../audio/audio-format.ts";
import { skimSeconds } from "../../audio/skim-audio.ts";
import { type AudioInput, END_OF_UTTERANCE } from "../../engine/asr/recognise-audio.ts";
import { yieldToEvents } from "../../engine/scheduler.ts";
import { pastLimit } from "../status-errors.ts";

/** Some milliseconds of work. */
const SPANS_BETWEEN_YIELDS = 2048;

export type EncodedInput = Uint8Array | typeof END_OF_UTTERANCE;

/** Decodes a call's audio as it is asked for, up to the limit on its length. */
export async function* decodeInput(
  inputs: AsyncIterable<EncodedInput> | Iterable<EncodedInput>,
  format: DeclaredFormat,
  limitSeconds: number,
): AsyncIterable<AudioInput> {
  const decoder = new AudioStreamDecoder(format);
  let frames = 0;
  let isFirst = true;
  async function* withinLimit(blocks: AsyncIterable<AudioBlock>): AsyncIterable<AudioBlock> {
    for await (const block of blocks) {
      frames += block.channels[0].length;
      if (Math.max(frames / block.sampleRateHz, decoder.statedSeconds ?? 0) > limitSeconds) {
        throw tooLong(limitSeconds);
      }
      yield block;
    }
  }
  try {
    for await (const input of inputs) {
      if (input === END_OF_UTTERANCE) {
        yield input;
        continue;
      }
      if (isFirst) await refuseIfTooLong(input, format, limitSeconds);
      isFirst = false;
      yield* withinLimit(decoder.push(input));
    }
    yield* withinLimit(decoder.end());
  } finally {
    decoder.close();
  }
}

/** A small file can hold days. In `Recognize` the first bytes are all, so this knows at once. */
async function refuseIfTooLong(bytes: Uint8Array, format: DeclaredFormat, limitSeconds: number) {
  let spans = 0;
  for await (const seconds of skimSeconds(bytes, format)) {
    if (seconds > limitSeconds) throw tooLong(limitSeconds);
    if (++spans % SPANS_BETWEEN_YIELDS === 0) await yieldToEvents();
  }
}

function tooLong(limitSeconds: number): Error {
  return pastLimit(
    `The audio is longer than the limit of ${limitSeconds} seconds in one call. Send it in parts.`,
  );
}
