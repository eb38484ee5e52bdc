import type { Services } from "../calls/services.ts";
import { ChunkPlayer } from "../media/playback.ts";
import { SYNTHESIS_RATE_HZ, type SynthesisOptions, synthesise } from "./synthesise.ts";

/**
 * Says text, Markdown or SSML aloud, from its first audio on. Resolves when all has been heard, or
 * as soon as the signal stops it. Browsers allow sound only after the user has pressed something.
 */
export async function speak(
  services: Services,
  text: string,
  options: SynthesisOptions = {},
): Promise<void> {
  const { signal, sampleRateHz = SYNTHESIS_RATE_HZ } = options;
  const player = new ChunkPlayer(sampleRateHz);
  const stop = () => player.stop();
  signal?.addEventListener("abort", stop);
  try {
    for await (const samples of synthesise(services, text, options)) player.push(samples);
    player.end();
    await player.finished;
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}
