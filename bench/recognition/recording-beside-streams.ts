import type { Recognition } from "../eval/recognition-client.ts";
import { closing } from "../harness/closing.ts";
import type { Row } from "../harness/row.ts";
import { median } from "../harness/statistics.ts";
import { sleepUntil } from "./live-speech.ts";
import { CONFIG, prepareServer, startRivulet } from "./rivulet.ts";
import { BYTES_PER_MS, recording, type Speech } from "./speech.ts";

const STREAMS = 8;
const CHUNK_MS = 100;
/** Long enough for each clip to get its own final. */
const PAUSE_MS = 1_500;
/** By then every speaker is in a sentence, and their finals do not fall together. */
const JOINING_MS = 6_000;

/** Finals go first, so on a machine that they fill the call would never end. */
const GIVE_UP_RATIO = 20;

interface Counts {
  interims: number;
  finals: number;
}

export const row: Row = {
  prepare: prepareServer,
  run: (settings) =>
    closing(async (onClose) => {
      const minutes = settings.smoke ? 1.5 : 5;
      const file = await recording(settings.dataFolder, minutes);
      const talk = await recording(settings.dataFolder, 2, PAUSE_MS);
      const rivulet = await startRivulet(settings, onClose);
      await rivulet.run(await recording(settings.dataFolder, 0.1));

      const rounds: { aloneMs: number; besideMs: number }[] = [];
      const counts = { interims: 0, finals: 0 };
      for (let round = 0; round < settings.rounds; round++) {
        const aloneMs = (await rivulet.run(file)).ms;
        const stop = new AbortController();
        const startMs = performance.now();
        const streams = Promise.all(
          Array.from({ length: STREAMS }, async (_, speaker) => {
            await sleepUntil(startMs + (speaker * JOINING_MS) / STREAMS);
            await talkUntil(stop.signal, rivulet.client, talk, speaker / STREAMS, counts);
          }),
        );
        const giveUp = setTimeout(() => stop.abort(), JOINING_MS + GIVE_UP_RATIO * aloneMs);
        const beside = sleepUntil(startMs + JOINING_MS).then(() => rivulet.run(file));
        const [{ ms }] = await Promise.all([beside.finally(() => stop.abort()), streams]);
        clearTimeout(giveUp);
        rounds.push({ aloneMs, besideMs: ms });
      }

      const seconds = (values: number[]) => (median(values) / 1000).toFixed(1);
      const note =
        `One \`Recognize\` call of ${minutes} minutes, alone and then beside ${STREAMS} speakers ` +
        `who stream in real time with interim results on: ${seconds(rounds.map((each) => each.aloneMs))} s ` +
        `and ${seconds(rounds.map((each) => each.besideMs))} s. The speakers got ` +
        `${counts.finals} finals and ${counts.interims} interim results. ` +
        `They stop at ${GIVE_UP_RATIO} times the time alone.`;
      const values = rounds.map(({ aloneMs, besideMs }) => besideMs / aloneMs);
      const work = `A recording beside ${STREAMS} live streams`;
      const ours = { name: rivulet.name, values };
      return [{ work, unit: "× its time alone", better: "lower", goal: 8, ours, note }];
    }),
};

/** Streams `talk` in real time and in a loop, from `startFraction` of its length on. */
async function talkUntil(
  stop: AbortSignal,
  client: Recognition,
  { pcm }: Speech,
  startFraction: number,
  counts: Counts,
): Promise<void> {
  const chunkBytes = CHUNK_MS * BYTES_PER_MS;
  const chunks = Math.floor(pcm.length / chunkBytes);
  const startMs = performance.now();
  async function* requests() {
    const value = { config: CONFIG, interimResults: true };
    yield { streamingRequest: { case: "streamingConfig" as const, value } };
    for (let sent = 0; !stop.aborted; sent++) {
      await sleepUntil(startMs + (sent + 1) * CHUNK_MS);
      const at = ((Math.floor(startFraction * chunks) + sent) % chunks) * chunkBytes;
      const chunk = pcm.subarray(at, at + chunkBytes);
      yield { streamingRequest: { case: "audioContent" as const, value: chunk } };
    }
  }
  for await (const { results } of client.streamingRecognize(requests())) {
    for (const { isFinal } of results) counts[isFinal ? "finals" : "interims"]++;
  }
}
