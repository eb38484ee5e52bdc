import { SAMPLES_PER_MS } from "../../audio/loudness.ts";
import { fromPcm16 } from "../../audio/pcm.ts";
import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";
import { pastLimit } from "../status-errors.ts";

const MAX_PRECEDING_MS = 10_000;
const MAX_COMMANDS = 100;
const MAX_COMMAND_CHARACTERS = 40;

/** Rivulet's own part of a `RecognitionConfig`. */
export function readPassage({ passage }: RecognitionConfig) {
  const { precedingAudio = new Uint8Array(0), commands = [] } = passage ?? {};
  const precedingMs = Math.ceil(
    precedingAudio.length / Int16Array.BYTES_PER_ELEMENT / SAMPLES_PER_MS,
  );
  if (precedingMs > MAX_PRECEDING_MS) {
    throw pastLimit(
      `preceding_audio has ${precedingMs} ms, and the limit is ${MAX_PRECEDING_MS} ms. Send only its end.`,
    );
  }
  if (commands.length > MAX_COMMANDS) {
    throw pastLimit(`commands has ${commands.length} phrases, and the limit is ${MAX_COMMANDS}.`);
  }
  const tooLong = commands.find((text) => text.length > MAX_COMMAND_CHARACTERS);
  if (tooLong) {
    throw pastLimit(
      `A command has ${tooLong.length} characters, and the limit is ${MAX_COMMAND_CHARACTERS}.`,
    );
  }
  return { reportsPassage: passage !== undefined, preceding: fromPcm16(precedingAudio), commands };
}
