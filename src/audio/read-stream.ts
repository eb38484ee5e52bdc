import { AudioError } from "./audio-error.ts";
import { type DeclaredFormat, type Parsed, RIVA_NAMES } from "./audio-format.ts";
import type { ByteSource, Reading } from "./byte-source.ts";
import { FLAC_SIGNATURE } from "./flac/flac-spec.ts";
import { skipId3, startsId3v2 } from "./id3.ts";
import { type InterleavedReader, SAMPLE_TYPES } from "./interleaved.ts";
import { isMp4 } from "./mp4/demux-mp4.ts";
import { demuxMpeg, startsFrames } from "./mpeg/demux-mpeg.ts";
import { demuxOggVorbis, isOggVorbis } from "./ogg/demux-ogg-vorbis.ts";
import { OGG_SIGNATURE } from "./ogg/ogg-page.ts";
import type { Demuxer } from "./packets/track.ts";
import { isWav, readWav } from "./wav/read-wav.ts";
import { demuxWebm, WEBM_SIGNATURE } from "./webm/demux-webm.ts";

type ReadContainer<Audio> = (
  source: ByteSource,
) => Iterable<Parsed<Audio>> | AsyncIterable<Parsed<Audio>>;

/** What to do with each kind of audio: decode it, or only measure it. */
interface Readers<Audio> {
  readonly interleaved: InterleavedReader<Audio>;
  readonly flac: ReadContainer<Audio>;
  readonly oggOpus: ReadContainer<Audio>;
  readonly mp4: ReadContainer<Audio>;
  packets(demuxer: Demuxer): ReturnType<ReadContainer<Audio>>;
}

const TELEPHONE_RATE_HZ = 8_000;
const BARE_TYPES = { pcm: SAMPLE_TYPES.int16, mulaw: SAMPLE_TYPES.mulaw, alaw: SAMPLE_TYPES.alaw };
/** Files that people send by mistake, and their signatures. */
const OTHER_CONTAINERS = {
  AIFF: "FORM",
  "big-endian WAV": "RIFX",
  CAF: "caff",
  AMR: "#!AMR",
  "Windows Media": "\x30\x26\xb2\x75\x8e\x66",
};
const READABLE = "WAV, FLAC, MP3, M4A, MP4, Ogg or WebM";
/** An MP3 may start inside a frame, as one cut from a broadcast does, or with padding. */
const MAX_LEAD_BYTES = 16_384;

/** Picks the parser by the first bytes. Files that are joined end to end are read in turn. */
export async function* readStream<Audio>(
  source: ByteSource,
  declared: DeclaredFormat,
  readers: Readers<Audio>,
): AsyncGenerator<Parsed<Audio>, void> {
  const { encoding } = declared;
  const isBare = encoding === "pcm" || encoding === "mulaw" || encoding === "alaw";
  while (yield* startsId3v2(source)) yield* skipId3(source);
  // Its offsets count from the file's start, so nothing can follow it.
  if (yield* isMp4(source)) return yield* readers.mp4(source);
  let readContainer = yield* findContainer(source, readers);
  if (!readContainer && source.available > 0) {
    yield* refuseOtherContainers(source);
    if (!encoding && (yield* hasFramesSoon(source)))
      return yield* readers.packets(demuxMpeg(source));
    if (!isBare) throw noHeader(declared);
    const sampleRateHz = declared.sampleRateHz || (encoding === "pcm" ? 0 : TELEPHONE_RATE_HZ);
    if (sampleRateHz === 0) {
      throw new AudioError("sample_rate_hertz is 0, and the audio has no header. Send its rate.");
    }
    const channelCount = declared.channelCount || 1;
    yield* readers.interleaved(source, { type: BARE_TYPES[encoding], sampleRateHz, channelCount });
    return;
  }
  for (; readContainer; readContainer = yield* findContainer(source, readers)) {
    yield* readContainer(source);
    while (yield* skipId3(source));
  }
  if (source.available > 0) {
    throw new AudioError(`The audio is corrupt: it cannot be read from byte ${source.position}.`);
  }
}

function* findContainer<Audio>(
  source: ByteSource,
  readers: Readers<Audio>,
): Reading<ReadContainer<Audio> | undefined> {
  const demuxedBy = (demux: (file: ByteSource) => Demuxer) => (file: ByteSource) =>
    readers.packets(demux(file));
  if (yield* isWav(source)) return (wav) => readWav(wav, readers.interleaved);
  if (yield* source.startsWith(FLAC_SIGNATURE)) return readers.flac;
  if (yield* source.startsWith(OGG_SIGNATURE)) {
    return (yield* isOggVorbis(source)) ? demuxedBy(demuxOggVorbis) : readers.oggOpus;
  }
  if (yield* source.startsWith(WEBM_SIGNATURE)) return demuxedBy(demuxWebm);
  if (yield* startsFrames(source)) return demuxedBy(demuxMpeg);
  return undefined;
}

function* hasFramesSoon(source: ByteSource): Reading<boolean> {
  for (let offset = 1; offset < MAX_LEAD_BYTES && (yield* source.has(offset)); offset++) {
    if (yield* startsFrames(source, offset)) return true;
  }
  return false;
}

function* refuseOtherContainers(source: ByteSource): Reading<void> {
  for (const [name, signature] of Object.entries(OTHER_CONTAINERS)) {
    if (yield* source.startsWith(signature)) {
      throw new AudioError(
        `The audio is ${name}, which cannot be read. Convert it to ${READABLE}.`,
      );
    }
  }
}

function noHeader({ encoding }: DeclaredFormat): AudioError {
  return new AudioError(
    encoding
      ? `encoding is ${RIVA_NAMES[encoding]}, but the audio does not start with such a header.`
      : `The audio has no ${READABLE} header. For bare samples, set encoding and sample_rate_hertz.`,
  );
}
