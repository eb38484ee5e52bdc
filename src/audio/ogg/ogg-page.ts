// RFC 3533.
import { AudioError } from "../audio-error.ts";
import { type ByteSource, type Reading, viewOf } from "../byte-source.ts";
import { defineCrc } from "../crc.ts";
import { joinBytes } from "../join.ts";

export const OGG_SIGNATURE = "OggS";
export const FIRST_PAGE = 2;
export const LAST_PAGE = 4;

export interface PageHeader {
  readonly flags: number;
  /** For Opus, the 48 kHz samples up to the last packet that ends on this page. */
  readonly granule: number;
  readonly serial: number;
  readonly sequence: number;
}

export interface Page extends PageHeader {
  /** A packet that is not whole goes on in the first piece of the next page. */
  readonly pieces: readonly { readonly bytes: Uint8Array; readonly endsPacket: boolean }[];
}

const HEADER_BYTES = 27;
const AT = { flags: 5, granule: 6, serial: 14, sequence: 18, checksum: 22, segments: 26 };
/** A shorter segment ends its packet. */
const FULL_SEGMENT = 255;

const crc32 = defineCrc(32, 0x04c11db7);

export function* readPage(source: ByteSource): Reading<Page> {
  const part = `the Ogg page at byte ${source.position}`;
  const header = yield* source.read(HEADER_BYTES, part);
  const segments = yield* source.read(header[AT.segments], part);
  const body = yield* source.read(
    segments.reduce((sum, length) => sum + length, 0),
    part,
  );
  const view = viewOf(header);
  const checksum = view.getUint32(AT.checksum, true);
  view.setUint32(AT.checksum, 0);
  if (crc32(body, crc32(segments, crc32(header))) !== checksum) {
    throw new AudioError(`The audio is corrupt: ${part} fails its checksum.`);
  }
  const pieces = [];
  for (let index = 0, start = 0, end = 0; index < segments.length; index++) {
    end += segments[index];
    const endsPacket = segments[index] < FULL_SEGMENT;
    if (!endsPacket && index < segments.length - 1) continue;
    pieces.push({ bytes: body.subarray(start, end), endsPacket });
    start = end;
  }
  return {
    flags: header[AT.flags],
    granule: Number(view.getBigInt64(AT.granule, true)),
    serial: view.getUint32(AT.serial, true),
    sequence: view.getUint32(AT.sequence, true),
    pieces,
  };
}

/** The packets must fit into 255 segments. */
export function writePage(header: PageHeader, packets: readonly Uint8Array[]): Uint8Array {
  const segments = packets.flatMap(({ length }) => [
    ...Array<number>(Math.floor(length / FULL_SEGMENT)).fill(FULL_SEGMENT),
    length % FULL_SEGMENT,
  ]);
  const page = joinBytes([new Uint8Array(HEADER_BYTES), Uint8Array.from(segments), ...packets]);
  page.set(new TextEncoder().encode(OGG_SIGNATURE));
  page[AT.flags] = header.flags;
  page[AT.segments] = segments.length;
  const view = viewOf(page);
  view.setBigInt64(AT.granule, BigInt(header.granule), true);
  view.setUint32(AT.serial, header.serial, true);
  view.setUint32(AT.sequence, header.sequence, true);
  view.setUint32(AT.checksum, crc32(page), true);
  return page;
}
