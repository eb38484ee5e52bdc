import { AudioError } from "./audio-error.ts";
import { type DeclaredFormat, type Parsed, RIVA_NAMES } from "./audio-format.ts";
import type { ByteSource, Reading } from "./byte-source.ts";
import { FLAC_SIGNATURE } from "./flac/flac-spec.ts";
import { skipId3 } from "./id3.ts";
import { type InterleavedReader, SAMPLE_TYPES } from "./interleaved.ts";
import { OGG_SIGNATURE } from "./ogg/ogg-page.ts";
import { isWav, readWav } from "./wav/read-wav.ts";

type ReadContainer<Audio> = (
  source: ByteSource,
) => Iterable<Parsed<Audio>> | AsyncIterable<Parsed<Audio>>;

/** What to do with each kind of audio: decode it, or only measure it. */
interface Readers<Audio> {
  readonly interleaved: InterleavedReader<Audio>;
  readonly flac: ReadContainer<Audio>;
  readonly oggOpus: ReadContainer<Audio>;
}

const TELEPHONE_RATE_HZ = 8_000;
const BARE_TYPES = { pcm: SAMPLE_TYPES.int16, mulaw: SAMPLE_TYPES.mulaw, alaw: SAMPLE_TYPES.alaw };
/** Files that people send by mistake: name, signature and its offset. */
const OTHER_CONTAINERS: readonly [string, string, number][] = [
  ["WebM or Matroska", "\x1a\x45\xdf\xa3", 0],
  ["MP4 or M4A", "ftyp", 4],
  ["AIFF", "FORM", 0],
  ["big-endian WAV", "RIFX", 0],
  ["CAF", "caff", 0],
  ["AMR", "#!AMR", 0],
];
const CONVERT = "Convert it to WAV, FLAC or Ogg Opus.";

/** Picks the parser by the first bytes. Files that are joined end to end are read in turn. */
export async function* readStream<Audio>(
  source: ByteSource,
  declared: DeclaredFormat,
  readers: Readers<Audio>,
): AsyncGenerator<Parsed<Audio>, void> {
  const { encoding } = declared;
  const isBare = encoding === "pcm" || encoding === "mulaw" || encoding === "alaw";
  // Bare samples could spell a tag's three letters by chance.
  if (!isBare) yield* skipId3(source);
  let readContainer = yield* findContainer(source, readers);
  if (!readContainer && source.available > 0) {
    yield* refuseOtherContainers(source);
    if (!isBare) throw noHeader(source.peek(2), declared);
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
  if (yield* isWav(source)) return (wav) => readWav(wav, readers.interleaved);
  if (yield* source.startsWith(FLAC_SIGNATURE)) return readers.flac;
  if (yield* source.startsWith(OGG_SIGNATURE)) return readers.oggOpus;
  return undefined;
}

function* refuseOtherContainers(source: ByteSource): Reading<void> {
  for (const [name, signature, offset] of OTHER_CONTAINERS) {
    if (yield* source.startsWith(signature, offset)) {
      throw new AudioError(`The audio is ${name}, which cannot be read. ${CONVERT}`);
    }
  }
}

function noHeader(start: Uint8Array, { encoding }: DeclaredFormat): AudioError {
  if (encoding) {
    return new AudioError(
      `encoding is ${RIVA_NAMES[encoding]}, but the audio does not start with such a header.`,
    );
  }
  const isMpeg = start[0] === 0xff && [0xfb, 0xfa, 0xf3, 0xf2, 0xe3, 0xf1].includes(start[1]);
  return new AudioError(
    "The audio has no WAV, FLAC or Ogg header. " +
      (isMpeg ? `It looks like MP3 or AAC. ${CONVERT} ` : "") +
      "For bare samples, set encoding and sample_rate_hertz.",
  );
}
