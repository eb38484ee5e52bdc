import type { Span } from "../audio-format.ts";
import type { ByteSource, STARVED } from "../byte-source.ts";
import { LAST_PAGE, readPage } from "./ogg-page.ts";
import { AudioPackets, nextPage } from "./ogg-stream.ts";
import { OPUS_RATE_HZ, parseOpusHead } from "./opus-head.ts";

/** A frame's length for each configuration of RFC 6716, section 3.1: SILK, hybrid, then CELT. */
const FRAME_MS = [
  ...Array(3).fill([10, 20, 40, 60]),
  ...Array(2).fill([10, 20]),
  ...Array(4).fill([2.5, 5, 10, 20]),
].flat();

/** Gives the length of each page of one stream from its packets, since a granule may be false. */
export function* skimOggOpus(source: ByteSource): Generator<Span | typeof STARVED, void> {
  const first = yield* readPage(source);
  const { preSkip } = parseOpusHead(first.pieces[0]?.bytes ?? new Uint8Array(0));
  yield { frames: -preSkip, sampleRateHz: OPUS_RATE_HZ };
  const packets = new AudioPackets();
  for (let page = yield* nextPage(source, first); page; page = yield* nextPage(source, page)) {
    // Any part of the last page may be padding.
    if (page.flags & LAST_PAGE) return;
    const ms = [...packets.endingOn(page)].reduce((sum, packet) => sum + durationMs(packet), 0);
    yield { frames: (ms * OPUS_RATE_HZ) / 1000, sampleRateHz: OPUS_RATE_HZ };
  }
}

function durationMs([toc, counts = 0]: Uint8Array): number {
  const frameCount = [1, 2, 2, counts & 0x3f][toc & 3];
  return frameCount * FRAME_MS[toc >> 3];
}
