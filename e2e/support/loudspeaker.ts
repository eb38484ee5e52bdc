import { expect, type Page } from "@playwright/test";

/** What one playback put out, from its first sound to its last. */
interface Playback {
  readonly sampleRateHz: number;
  readonly samples: Float32Array;
}

declare global {
  var playbacks: { sampleRateHz: number; samples: number[]; context: AudioContext }[];
}

// As text, because a test runner's transform would add calls that the page does not have.
const TAP = `{
  globalThis.playbacks = [];
  const taps = new WeakMap();
  const record = (context) => {
    const tap = new MediaStreamAudioDestinationNode(context, { channelCount: 1 });
    const [track] = tap.stream.getAudioTracks();
    const playback = { sampleRateHz: context.sampleRate, samples: [], context };
    playbacks.push(playback);
    const write = (data) => {
      const block = new Float32Array(data.numberOfFrames);
      data.copyTo(block, { planeIndex: 0, format: "f32-planar" });
      playback.samples.push(...block);
      data.close();
    };
    const { readable } = new MediaStreamTrackProcessor({ track, maxBufferSize: 10000 });
    readable.pipeTo(new WritableStream({ write }));
    taps.set(context, tap);
    return tap;
  };
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      connect.call(this, taps.get(this.context) ?? record(this.context));
    }
    return connect.call(this, target, ...rest);
  };
}`;

export function withoutSilentEnds(samples: Float32Array): Float32Array {
  const isSound = (sample: number) => Math.abs(sample) > 0.01;
  return samples.slice(samples.findIndex(isSound), samples.findLastIndex(isSound) + 1);
}

/**
 * Records what the page's audio graphs render to the speaker. Call it before `goto`. The function
 * that it returns waits for the next playback to end.
 */
export async function tapLoudspeaker(page: Page): Promise<() => Promise<Playback>> {
  await page.addInitScript(TAP);
  return async () => {
    const hasEnded = () => page.evaluate(() => playbacks[0]?.context.state === "closed");
    await expect.poll(hasEnded, { intervals: [100], timeout: 0 }).toBe(true);
    const { sampleRateHz, samples } = await page.evaluate(() => {
      const [{ sampleRateHz, samples }] = playbacks.splice(0, 1);
      return { sampleRateHz, samples };
    });
    return { sampleRateHz, samples: withoutSilentEnds(Float32Array.from(samples)) };
  };
}
