import { closing } from "../harness/closing.ts";
import type { Figure, Row } from "../harness/row.ts";
import type { Contender } from "../harness/turns.ts";
import { startFasterWhisper } from "../peers/faster-whisper/faster-whisper.ts";
import { endpointsMs, liveTurns, sleepUntil, streamTurns, type Turn } from "./live-speech.ts";
import { prepareServers } from "./prepare-servers.ts";
import { startRivulet } from "./rivulet.ts";
import { durationMs, errorRate, type Heard, type Speech } from "./speech.ts";

/** Serves one speaker, and gives each turn's time from endpoint to final. */
type Serve = (turns: Turn[]) => Promise<Heard[]>;

type Capacity = Figure & { readonly heard: ReadonlyMap<Turn, Heard> };

const ON_TIME = { ms: 1_000, share: 0.95 };
const TRIAL_MS = 22_000;
/** Speakers join evenly over about the length of a turn. */
const JOINING_MS = 6_000;
const CHUNK_MS = 100;
/** The server's default limit. */
const MOST_STREAMS = 128;

export const row: Row = {
  prepare: prepareServers,
  run: (settings) =>
    closing(async (onClose) => {
      const turns = await liveTurns(settings, settings.smoke ? 2 : 40);
      const most = settings.smoke ? 1 : MOST_STREAMS;
      const rivulet = await startRivulet(settings, onClose);
      const streamed: Serve = (script) => streamTurns(rivulet.client, script, CHUNK_MS);
      const ourBest = await capacity(rivulet, streamed, turns, 8 * settings.threads, most);
      const whisper = await startFasterWhisper(settings, onClose);
      const peerBest = await capacity(
        whisper,
        callAtEndpoints(whisper),
        turns,
        4 * settings.threads,
        most,
      );
      const common = turns.filter((turn) => ourBest.heard.has(turn) && peerBest.heard.has(turn));
      const [ours, peer] = [ourBest, peerBest].map(({ heard, ...figure }) => ({
        ...figure,
        errorRate:
          common.length > 0
            ? errorRate(
                common,
                common.flatMap((turn) => heard.get(turn) ?? []),
              )
            : undefined,
      }));
      const note =
        `The most speakers at once for whom 95% of finals come within a second of the endpoint, ` +
        `found by bisection over trials of ${TRIAL_MS / 1000} s. Rivulet also detects speech and ` +
        "sends interim results; the peer only gets one call for each finished utterance. Word " +
        "errors are on the utterances that both sides heard in their best trials.";
      return [
        {
          work: "Live streams at once",
          unit: "streams",
          better: "higher",
          goal: 2,
          ours,
          peer,
          note,
        },
      ];
    }),
};

function callAtEndpoints(peer: Contender<Speech, Heard>): Serve {
  return (turns) => {
    const startMs = performance.now();
    return Promise.all(
      endpointsMs(turns).map(async (endpointMs, index) => {
        await sleepUntil(startMs + endpointMs);
        const { text } = await peer.run(turns[index].finished);
        return { text, ms: performance.now() - startMs - endpointMs };
      }),
    );
  };
}

/** Doubles the speakers until a trial fails, then bisects to within an eighth. */
async function capacity(
  contender: Contender<Speech, Heard>,
  serve: Serve,
  turns: Turn[],
  first: number,
  most: number,
): Promise<Capacity> {
  await contender.run(turns[0].finished);
  let best: Capacity = { name: contender.name, values: [0], heard: new Map() };
  let [passed, failed] = [0, most + 1];
  let count = Math.min(first, most);
  while (failed - passed > Math.max(1, passed / 8)) {
    const scripts = deal(turns, count);
    const heard = (await trial(serve, scripts)).flat();
    const share = heard.filter(({ ms }) => ms < ON_TIME.ms).length / heard.length;
    console.error(`${contender.name}: ${count} streams, ${Math.round(100 * share)}% on time`);
    if (share >= ON_TIME.share) {
      passed = count;
      const peakBytes = await contender.peakBytes();
      const byTurn = new Map(scripts.flat().map((turn, index) => [turn, heard[index]]));
      best = { ...best, values: [count], heard: byTurn, peakBytes };
    } else failed = count;
    count = failed > most ? Math.min(most, 2 * passed) : Math.floor((passed + failed) / 2);
  }
  return best;
}

const joinsAtMs = (speaker: number, speakers: number) => (speaker * JOINING_MS) / speakers;

/** Each speaker gets the next turns, as many as end nearest to the end of the trial. */
function deal(turns: Turn[], speakers: number): Turn[][] {
  let next = 0;
  return Array.from({ length: speakers }, (_, speaker) => {
    const script: Turn[] = [];
    for (let ms = joinsAtMs(speaker, speakers); ; next++) {
      const turn = turns[next % turns.length];
      if (script.length > 0 && ms + durationMs(turn) / 2 > TRIAL_MS) return script;
      script.push(turn);
      ms += durationMs(turn);
    }
  });
}

function trial(serve: Serve, scripts: Turn[][]): Promise<Heard[][]> {
  const startMs = performance.now();
  return Promise.all(
    scripts.map(async (script, speaker) => {
      await sleepUntil(startMs + joinsAtMs(speaker, scripts.length));
      return serve(script);
    }),
  );
}
