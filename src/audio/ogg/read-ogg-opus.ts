import { AudioError } from "../audio-error.ts";
import type { Parsed } from "../audio-format.ts";
import type { ByteSource, Reading } from "../byte-source.ts";
import { joinBytes } from "../join.ts";
import { FIRST_PAGE, LAST_PAGE, OGG_SIGNATURE, type Page, readPage } from "./ogg-page.ts";
import { createOpusDecoder } from "./opus-decoder.ts";
import { OPUS_RATE_HZ, parseOpusHead } from "./opus-head.ts";

/** RFC 7845 lets a reader refuse more than 61,440 bytes for each of up to eight streams. */
const MAX_PACKET_BYTES = 8 * 61_440;

/** Reads one Ogg Opus stream. A live one may stop after any page, without marking it the last. */
export async function* readOggOpus(source: ByteSource): AsyncGenerator<Parsed, void> {
  let page = yield* readPage(source);
  const head = parseOpusHead(page.pieces[0]?.bytes ?? new Uint8Array(0));
  yield {
    container: "Ogg Opus",
    encoding: "oggopus",
    sampleRateHz: OPUS_RATE_HZ,
    originalRateHz: head.originalRateHz,
    channelCount: head.mapping.length,
  };

  const decoder = await createOpusDecoder(head);
  try {
    const packets = new AudioPackets();
    let toSkip = head.preSkip;
    let granule = 0;
    for (;;) {
      const next = yield* nextPage(source, page);
      if (!next) break;
      // A relay sends a late listener the headers and then the current page.
      if (granule > 0 && next.sequence !== page.sequence + 1) {
        throw new AudioError(`The Ogg file is corrupt: page ${page.sequence + 1} is missing.`);
      }
      page = next;
      // The last page's granule says how much of its last packet is only padding.
      const trims = page.flags & LAST_PAGE && page.granule > granule;
      let toKeep = trims ? page.granule - granule : Number.POSITIVE_INFINITY;
      for (const packet of packets.endingOn(page)) {
        const decoded = decoder.decode(packet);
        const end = Math.min(decoded[0].length, toKeep);
        const start = Math.min(end, toSkip);
        toKeep -= end;
        toSkip -= start;
        if (start === end) continue;
        const channels = decoded.map((samples) => samples.subarray(start, end));
        yield { sampleRateHz: OPUS_RATE_HZ, channels };
      }
      granule = Math.max(granule, page.granule);
    }
    if (packets.isInsideOne) throw new AudioError("The Ogg file is cut off inside a packet.");
  } finally {
    decoder.close();
  }
}

/** The same stream's next page, or undefined where it ends or another stream begins. */
export function* nextPage(source: ByteSource, previous: Page): Reading<Page | undefined> {
  const start = `${OGG_SIGNATURE}\0`;
  if (previous.flags & LAST_PAGE || !(yield* source.startsWith(start))) return undefined;
  if (yield* source.startsWith(String.fromCharCode(FIRST_PAGE), start.length)) return undefined;
  const page = yield* readPage(source);
  if (page.serial !== previous.serial) {
    throw new AudioError("The Ogg file holds several streams at once. Send one Opus stream.");
  }
  return page;
}

/** Joins packets that span pages. The first is the tags, which may hold pictures and is dropped. */
export class AudioPackets {
  #isInTags = true;
  #partial: Uint8Array = new Uint8Array(0);

  get isInsideOne(): boolean {
    return this.#partial.length > 0;
  }

  *endingOn(page: Page): Generator<Uint8Array> {
    for (const { bytes, endsPacket } of page.pieces) {
      if (this.#isInTags) {
        this.#isInTags = !endsPacket;
        continue;
      }
      const packet = joinBytes([this.#partial, bytes]);
      if (packet.length > MAX_PACKET_BYTES) {
        throw new AudioError(`An Opus packet is corrupt: it is over ${MAX_PACKET_BYTES} bytes.`);
      }
      this.#partial = endsPacket ? new Uint8Array(0) : packet;
      if (endsPacket && packet.length > 0) yield packet;
    }
  }
}
