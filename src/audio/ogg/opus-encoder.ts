import type { AudioEncoder } from "../audio-format.ts";
import { joinBytes, joinSamples } from "../join.ts";
import { Resampler } from "../resampler.ts";
import { FIRST_PAGE, LAST_PAGE, writePage } from "./ogg-page.ts";
import { OPUS_RATE_HZ, writeMonoOpusHead } from "./opus-head.ts";

const NATIVE_RATES_HZ = [8_000, 12_000, 16_000, 24_000, OPUS_RATE_HZ] as const;
const PACKETS_PER_SECOND = 50;
/** Ample for one voice. */
const BITS_PER_SECOND = 48_000;
/** Of 0 to 10. The higher settings cost time, and matter at lower bit rates. */
const COMPLEXITY = 5;
const TAGS = "OpusTags\x07\0\0\0Rivulet\0\0\0\0";

/** Mono Ogg Opus from any rate. It decodes to as long as was pushed, with no delay. */
export async function createOpusEncoder(rateHz: number): Promise<AudioEncoder> {
  const { createEncoder } = await import("libopus-wasm");
  const codecRateHz = NATIVE_RATES_HZ.find((each) => each >= rateHz) ?? OPUS_RATE_HZ;
  const packetSamples = codecRateHz / PACKETS_PER_SECOND;
  const codec = await createEncoder({
    sampleRate: codecRateHz,
    channels: 1,
    frameSize: packetSamples,
    bitrate: BITS_PER_SECOND,
    complexity: COMPLEXITY,
  });
  const resampler = new Resampler(rateHz, codecRateHz);
  const lookahead = codec.getLookahead();
  const preSkip = (lookahead * OPUS_RATE_HZ) / codecRateHz;

  const serial = crypto.getRandomValues(new Uint32Array(1))[0];
  const pages: Uint8Array[] = [];
  let sequence = 0;
  const addPage = (flags: number, granule: number, packets: Uint8Array[]) =>
    pages.push(writePage({ flags, granule, serial, sequence: sequence++ }, packets));
  addPage(FIRST_PAGE, 0, [writeMonoOpusHead(rateHz, preSkip)]);
  addPage(0, 0, [new TextEncoder().encode(TAGS)]);

  let pending = new Float32Array(0);
  let pushedSamples = 0;
  let granule = 0;
  const encodePackets = () => {
    const packets: Uint8Array[] = [];
    while (pending.length >= packetSamples && packets.length < PACKETS_PER_SECOND) {
      packets.push(codec.encodeFloat(pending.subarray(0, packetSamples)));
      pending = pending.subarray(packetSamples);
      granule += OPUS_RATE_HZ / PACKETS_PER_SECOND;
    }
    return packets;
  };
  return {
    push(samples) {
      pushedSamples += samples.length;
      pending = joinSamples([pending, resampler.push(samples)]);
      while (pending.length >= packetSamples) {
        const packets = encodePackets();
        addPage(0, granule, packets);
      }
      return joinBytes(pages.splice(0));
    },
    end() {
      const tail = joinSamples([pending, resampler.flush()]);
      pending = new Float32Array(
        Math.ceil((tail.length + lookahead) / packetSamples) * packetSamples,
      );
      pending.set(tail);
      const lastGranule = preSkip + Math.round((pushedSamples * OPUS_RATE_HZ) / rateHz);
      addPage(LAST_PAGE, lastGranule, encodePackets());
      return joinBytes(pages.splice(0));
    },
    close: () => codec.free(),
  };
}
