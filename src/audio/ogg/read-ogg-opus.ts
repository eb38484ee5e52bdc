import type { Parsed } from "../audio-format.ts";
import type { ByteSource } from "../byte-source.ts";
import { LAST_PAGE, readPage } from "./ogg-page.ts";
import { AudioPackets, checkSequence, nextPage } from "./ogg-stream.ts";
import { createOpusDecoder } from "./opus-decoder.ts";
import { OPUS_RATE_HZ, parseOpusHead } from "./opus-head.ts";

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
      if (granule > 0) checkSequence(page, next);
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
    packets.checkEnd();
  } finally {
    decoder.close();
  }
}
