// RFC 9559, section 10.
import { viewOf } from "../byte-source.ts";
import { splitAt, splitXiphLace } from "../packets/xiph-lacing.ts";
import { readVint } from "./ebml.ts";

/** By the code of the lacing. */
const SPLITTERS = [(bytes: Uint8Array) => [bytes], splitXiphLace, splitEvenly, splitEbmlLace];

/** `ticks` count from the time of the block's cluster. */
export function parseBlock(block: Uint8Array): { ticks: number; packets: Uint8Array[] } {
  const body = block.subarray(readVint(block).width);
  const lacing = (body[2] >> 1) & 3;
  return { ticks: viewOf(body).getInt16(0), packets: SPLITTERS[lacing](body.subarray(3)) };
}

function splitEvenly(bytes: Uint8Array): Uint8Array[] {
  const [countLessOne] = bytes;
  const length = Math.floor((bytes.length - 1) / (countLessOne + 1));
  return splitAt(bytes.subarray(1), Array(countLessOne).fill(length));
}

/** The first length stands whole, and each other as its signed difference from the one before. */
function splitEbmlLace(bytes: Uint8Array): Uint8Array[] {
  const lengths: number[] = [];
  let at = 1;
  while (lengths.length < bytes[0]) {
    const { value, width } = readVint(bytes.subarray(at));
    const previous = lengths.at(-1);
    const bias = 2 ** (7 * width - 1) - 1;
    lengths.push(previous === undefined ? value : previous + value - bias);
    at += width;
  }
  return splitAt(bytes.subarray(at), lengths);
}
