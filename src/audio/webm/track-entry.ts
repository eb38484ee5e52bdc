// RFC 9559, section 5.1.4, and Matroska's codec mappings.
import { AudioError } from "../audio-error.ts";
import { OPUS_RATE_HZ } from "../ogg/opus-head.ts";
import type { Track } from "../packets/track.ts";
import { toFloat, toUnsigned } from "./ebml.ts";

/** The bodies of a track's elements, by their ids. */
export type TrackEntry = Map<number, Uint8Array>;

const ID = {
  number: 0xd7,
  type: 0x83,
  isDefault: 0x88,
  codec: 0x86,
  codecPrivate: 0x63a2,
  codecDelayNs: 0x56aa,
  rateHz: 0xb5,
  channels: 0x9f,
  bits: 0x6264,
  encodings: 0x6d80,
};
export const TRACK_FIELDS = new Set(Object.values(ID));

const AUDIO_TYPE = 2;
const DEFAULT_RATE_HZ = 8_000;

function unsigned(entry: TrackEntry, id: number, fallback = 0): number {
  const body = entry.get(id);
  return body ? toUnsigned(body) : fallback;
}

/** The sound that a player would play, and the number that its blocks carry. */
export function chooseTrack(entries: readonly TrackEntry[]): { track: Track; number: number } {
  const sounds = entries.filter((each) => unsigned(each, ID.type) === AUDIO_TYPE);
  const entry = sounds.find((each) => unsigned(each, ID.isDefault, 1) === 1) ?? sounds[0];
  if (!entry) throw new AudioError("The WebM file has no sound.");
  if (entry.has(ID.encodings)) {
    throw new AudioError("The WebM file's sound is encrypted or packed. Convert it to FLAC.");
  }
  const codec = codecOf(entry);
  const rate = entry.get(ID.rateHz);
  const statedRateHz = rate ? Math.round(toFloat(rate)) : DEFAULT_RATE_HZ;
  const sampleRateHz = codec === "opus" ? OPUS_RATE_HZ : statedRateHz;
  const track: Track = {
    container: "WebM",
    codec,
    sampleRateHz,
    originalRateHz: statedRateHz,
    channelCount: unsigned(entry, ID.channels, 1),
    description: entry.get(ID.codecPrivate),
    preSkip: Math.round((unsigned(entry, ID.codecDelayNs) * sampleRateHz) / 1e9),
  };
  return { track, number: unsigned(entry, ID.number) };
}

function codecOf(entry: TrackEntry): string {
  const id = new TextDecoder().decode(entry.get(ID.codec)?.subarray(0, 40)).replace(/[^\w/]/g, "");
  const bits = unsigned(entry, ID.bits);
  if (id === "A_MPEG/L3" || id === "A_MPEG/L2") return "mp3";
  if (id === "A_PCM/INT/LIT") return bits === 8 ? "pcm-u8" : `pcm-s${bits}`;
  if (id === "A_PCM/INT/BIG") return `pcm-s${bits}be`;
  if (id === "A_PCM/FLOAT/IEEE") return `pcm-f${bits}`;
  return id.replace(/^A_/, "").toLowerCase();
}
