import { rankPeers } from "../harness/best-peer.ts";
import { closing } from "../harness/closing.ts";
import type { Row } from "../harness/row.ts";
import { takeTurns } from "../harness/turns.ts";
import { ENDPOINT_MS, liveTurns, streamTurns } from "./live-speech.ts";
import { startRivulet } from "./rivulet.ts";
import { prepareServers, SERVER_PEERS } from "./server-peers.ts";
import { errorRate } from "./speech.ts";

/** As in WebRTC. The peer is charged nothing for chunks, nor for finding the endpoint. */
const CHUNK_MS = 20;

export const row: Row = {
  prepare: prepareServers,
  run: (settings) =>
    closing(async (onClose) => {
      const turns = await liveTurns(settings, settings.smoke ? 2 : 13);
      const rivulet = await startRivulet(settings, onClose);
      await streamTurns(rivulet.client, turns.slice(0, 1), CHUNK_MS);
      const finals = await streamTurns(rivulet.client, turns, CHUNK_MS);
      const finished = turns.map((turn) => turn.finished);
      const peers = [];
      for (const start of SERVER_PEERS) {
        const [{ answers, ...figure }] = await takeTurns(
          [await start(settings, onClose)],
          finished,
          1,
        );
        peers.push({
          ...figure,
          answers: answers.map(({ ms, text }) => ({ ms: ENDPOINT_MS + ms, text })),
        });
      }
      const [ours, ...others] = [
        { name: rivulet.name, answers: finals, peakBytes: await rivulet.peakBytes() },
        ...peers,
      ].map(({ answers, ...figure }) => ({
        ...figure,
        values: answers.map(({ ms }) => ms),
        errorRate: errorRate(turns, answers),
      }));
      const note =
        `Over ${turns.length} utterances, streamed in real time with the page's settings. Silero ` +
        `marks the end of speech for every side. A peer's time is the pause of ${ENDPOINT_MS} ms ` +
        "and one call on the finished utterance.";
      const work = "From the end of speech to the final";
      return [{ work, unit: "ms", better: "lower", ours, ...rankPeers(others, "lower"), note }];
    }),
};
