import { EventEmitter, once } from "node:events";
import { closing } from "../harness/closing.ts";
import { residentBytes } from "../harness/process-usage.ts";
import type { Result, Row } from "../harness/row.ts";
import { median } from "../harness/statistics.ts";
import { formatNumber } from "../harness/verdict.ts";
import { CONFIG, prepareServer, startRivulet } from "./rivulet.ts";
import { BYTES_PER_MS, recording, utterances } from "./speech.ts";

const CHUNK_BYTES = 100 * BYTES_PER_MS;
/** Longer than any utterance, so the server never waits; short, so that no backlog counts as memory. */
const MOST_AHEAD_MS = 40_000;
/** Past the endpoint's 800 ms. */
const PAUSE_MS = 1_200;

interface Mark {
  readonly audioMs: number;
  readonly wallMs: number;
  readonly bytes: number;
}

export const row: Row = {
  prepare: prepareServer,
  run: (settings) =>
    closing(async (onClose) => {
      const minutes = settings.smoke ? 1 : 60;
      const twelfthMs = (minutes * 60_000) / 12;
      // The speech repeats, so that the end holds nothing harder than the start.
      const { pcm } = await recording(settings.dataFolder, minutes / 20, PAUSE_MS);
      const rivulet = await startRivulet(settings, onClose);
      for (const clip of await utterances(settings.dataFolder, 2)) await rivulet.run(clip);
      const marks = await streamFlatOut(rivulet, pcm, minutes * 60_000);

      const megabytesAt = (ms: number) => {
        const before = marks.filter((mark, index) => index === 0 || mark.audioMs <= ms).slice(-20);
        return median(before.map((mark) => mark.bytes)) / 1e6;
      };
      const last = marks[marks.length - 1];
      const tenth = marks.find((mark) => mark.audioMs >= last.audioMs / 10) ?? last;
      const [early, late] = [megabytesAt(twelfthMs), megabytesAt(last.audioMs)];
      const ratio = (work: string, value: number, goal: number, note: string): Result => {
        const ours = { name: rivulet.name, values: [value] };
        return { work, unit: "times", better: "lower", goal, ours, note };
      };
      return [
        ratio(
          `A stream of ${minutes} minutes: memory at its end`,
          late / early,
          1.1,
          `The server's resident memory: ${Math.round(late)} MB, against ${Math.round(early)} MB ` +
            `after ${formatNumber(minutes / 12)} minutes. Each is the median over the last 20 finals.`,
        ),
        ratio(
          `A stream of ${minutes} minutes: time for ten times the audio`,
          (10 * (last.wallMs / last.audioMs)) / (tenth.wallMs / tenth.audioMs),
          12,
          `Sent as fast as it is taken: ${(last.wallMs / 1000).toFixed(1)} s for all, and ` +
            `${(tenth.wallMs / 1000).toFixed(1)} s for its first tenth.`,
        ),
      ];
    }),
};

/** Sends `pcm` over and over, and notes time and memory at each final. */
async function streamFlatOut(
  { client, server }: Awaited<ReturnType<typeof startRivulet>>,
  pcm: Uint8Array,
  totalMs: number,
): Promise<Mark[]> {
  const marks: Mark[] = [];
  const progress = new EventEmitter();
  async function* requests() {
    const config = { ...CONFIG, customConfiguration: { "rivulet.progress": "true" } };
    yield {
      streamingRequest: {
        case: "streamingConfig" as const,
        value: { config, interimResults: true },
      },
    };
    for (let sent = 0; sent < totalMs * BYTES_PER_MS; ) {
      while (sent / BYTES_PER_MS > settledMs + MOST_AHEAD_MS) await once(progress, "settled");
      const value = pcm.subarray(sent % pcm.length).subarray(0, CHUNK_BYTES);
      sent += value.length;
      yield { streamingRequest: { case: "audioContent" as const, value } };
    }
  }
  let settledMs = 0;
  const startMs = performance.now();
  for await (const { results } of client.streamingRecognize(requests())) {
    for (const { audioProcessed, alternatives } of results.filter((result) => result.isFinal)) {
      settledMs = 1000 * audioProcessed;
      progress.emit("settled");
      if (alternatives[0].transcript === "") continue;
      const bytes = (await residentBytes(server.process.pid)) ?? Number.NaN;
      marks.push({ audioMs: settledMs, wallMs: performance.now() - startMs, bytes });
    }
  }
  return marks;
}
