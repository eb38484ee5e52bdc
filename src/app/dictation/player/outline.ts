import { SAMPLES_PER_MS } from "../../../audio/loudness.ts";
import { openRecording } from "../../../client/index.ts";
import { keepOutline, keptOutline } from "../listening/kept-audio.ts";

/** More than any screen has bars, whatever the recording's length. */
const PEAK_COUNT = 4_000;
const REPORT_EVERY_MS = 250;

/**
 * The highest level, from 0 to 1, in each of many equal parts of a recording. The first time it is
 * given several times over, as it fills.
 */
export async function* outlineOf(
  documentId: string,
  file: Blob,
  durationMs: number,
): AsyncIterable<Float32Array> {
  const kept = await keptOutline(documentId);
  if (kept) return yield kept;
  const peaks = new Float32Array(PEAK_COUNT);
  const peaksPerSample = PEAK_COUNT / (durationMs * SAMPLES_PER_MS);
  const recording = await openRecording(file);
  let position = 0;
  let reportedAt = performance.now();
  try {
    for await (const block of recording.samples(0, durationMs)) {
      for (const sample of block) {
        const index = Math.floor(position++ * peaksPerSample);
        peaks[index] = Math.max(peaks[index], Math.abs(sample));
      }
      if (performance.now() - reportedAt < REPORT_EVERY_MS) continue;
      yield peaks.slice();
      reportedAt = performance.now();
    }
  } catch {
    // A damaged file is drawn as far as it goes. Its transcription has named the fault.
  } finally {
    recording.close();
  }
  keepOutline(documentId, peaks);
  yield peaks;
}

/** Heights from 0 to 1 for `count` bars. A quiet recording is scaled up, and one bang does not shrink the rest. */
export function barHeights(peaks: Float32Array, count: number): number[] {
  const step = peaks.length / count;
  const levels = Array.from({ length: count }, (_, bar) => {
    const part = peaks.subarray(Math.floor(bar * step), Math.ceil((bar + 1) * step));
    return part.reduce((sum, peak) => sum + peak, 0) / part.length;
  });
  const loud = levels.toSorted((a, b) => a - b)[Math.floor(0.98 * count)] || Math.max(...levels);
  return levels.map((level) => Math.min(1, level / (loud || 1)) ** 0.8);
}

const TICK_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200];

/** Round times from 0 on, of which there are at most `most`. */
export function tickTimes(durationMs: number, most: number): number[] {
  const stepMs = 1000 * (TICK_SECONDS.find((each) => durationMs / 1000 / each <= most) ?? 14_400);
  return Array.from({ length: Math.ceil(durationMs / stepMs) }, (_, index) => index * stepMs);
}
