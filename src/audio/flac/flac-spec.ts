// Constants of RFC 9639 that the reader and the encoder share.
import { defineCrc } from "../crc.ts";

export const FLAC_SIGNATURE = "fLaC";
export const STREAM_INFO_BYTES = 34;
/** The first 15 bits of every frame. */
export const FRAME_SYNC = 0x7ffc;

export const crc8 = defineCrc(8, 0x07);
export const crc16 = defineCrc(16, 0x8005);

/** The coefficients of the fixed predictors, by order, the latest sample's first. */
export const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

export const SUBFRAME = { constant: 0, verbatim: 1, fixed: 8, linear: 32 } as const;
