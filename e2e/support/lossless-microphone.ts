import type { BrowserContext } from "@playwright/test";
import { toPcm16 } from "../../src/audio/pcm.ts";
import { resample } from "../../src/audio/resampler.ts";
import { RATE_HZ } from "./dictating.ts";

const DEVICE_RATE_HZ = 48_000;

/**
 * Chromium's microphone and its audio graph each have a clock, and when the machine stalls the
 * samples between them are dropped. A test of "every word, once" cannot bear that, so the speech
 * enters at the graph's first node, on the graph's own clock. A looping microphone needs no such help.
 */
export async function playWithoutLoss(
  context: BrowserContext,
  speech: Float32Array,
): Promise<void> {
  const pcm = Buffer.from(toPcm16(resample(speech, RATE_HZ, DEVICE_RATE_HZ))).toString("base64");
  await context.addInitScript(`
    AudioContext.prototype.createMediaStreamSource = function () {
      const pcm = new Int16Array(Uint8Array.from(atob("${pcm}"), (c) => c.charCodeAt(0)).buffer);
      const buffer = new AudioBuffer({ length: pcm.length, sampleRate: ${DEVICE_RATE_HZ} });
      buffer.copyToChannel(Float32Array.from(pcm, (sample) => sample / 32768), 0);
      const source = new AudioBufferSourceNode(this, { buffer });
      // A node whose inputs have all ended gets no more samples, where a microphone gives silence.
      const silence = new ConstantSourceNode(this, { offset: 0 });
      const output = new GainNode(this);
      for (const node of [source, silence]) {
        node.connect(output);
        node.start();
      }
      return output;
    };`);
}
