// The Vorbis I specification, section 4.2 and appendix A.
import { AudioError } from "../audio-error.ts";
import { type ByteSource, type Reading, viewOf } from "../byte-source.ts";
import { joinBytes } from "../join.ts";
import type { Demuxed } from "../packets/track.ts";
import { readPage } from "./ogg-page.ts";
import { AudioPackets, checkSequence, nextPage } from "./ogg-stream.ts";

/** The first page holds the identification header alone, in one segment. */
const FIRST_PACKET_OFFSET = 28;
const IDENTIFICATION_BYTES = 30;
const AT = { channels: 11, rate: 12 };

export function isOggVorbis(source: ByteSource): Reading<boolean> {
  return source.startsWith("\x01vorbis", FIRST_PACKET_OFFSET);
}

/** Reads one Ogg Vorbis stream. A live one may stop after any page. */
export function* demuxOggVorbis(source: ByteSource): Generator<Demuxed, void> {
  let page = yield* readPage(source);
  const identification = page.pieces[0]?.bytes;
  if (identification?.length !== IDENTIFICATION_BYTES) {
    throw new AudioError("The Ogg Vorbis header is corrupt.");
  }
  const sampleRateHz = viewOf(identification).getUint32(AT.rate, true);
  const packets = new AudioPackets();
  let hasSetup = false;
  /** A relayed stream does not count from 0. */
  let firstGranule: number | undefined;
  let startSeconds = 0;
  for (let next = yield* nextPage(source, page); next; next = yield* nextPage(source, page)) {
    if (firstGranule !== undefined) checkSequence(page, next);
    page = next;
    for (const data of packets.endingOn(page)) {
      if (hasSetup) {
        yield { data, startSeconds };
        continue;
      }
      hasSetup = true;
      yield {
        container: "Ogg Vorbis",
        codec: "vorbis",
        sampleRateHz,
        channelCount: identification[AT.channels],
        // The three headers, laced, with nothing for the comments.
        description: joinBytes([Uint8Array.of(2, IDENTIFICATION_BYTES, 0), identification, data]),
        preSkip: 0,
      };
    }
    if (page.granule > 0) {
      firstGranule ??= page.granule;
      startSeconds = (page.granule - firstGranule) / sampleRateHz;
    }
  }
  packets.checkEnd();
}
