import { closing } from "../harness/closing.ts";
import type { Row } from "../harness/row.ts";
import { takeTurns } from "../harness/turns.ts";
import { startFasterWhisper } from "../peers/faster-whisper/faster-whisper.ts";
import { liveTurns, streamTurns } from "./live-speech.ts";
import { prepareServers } from "./prepare-servers.ts";
import { startRivulet } from "./rivulet.ts";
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
      const [calls] = await takeTurns([await startFasterWhisper(settings, onClose)], finished, 1);
      const [ours, peer] = [
        { name: rivulet.name, answers: finals, peakBytes: await rivulet.peakBytes() },
        calls,
      ].map(({ answers, ...figure }) => ({
        ...figure,
        values: answers.map(({ ms }) => ms),
        errorRate: errorRate(turns, answers),
      }));
      const note =
        `Over ${turns.length} utterances, streamed in real time in chunks of ${CHUNK_MS} ms with ` +
        "interim results. The endpoint is 800 ms after the end of speech as Silero marks it, so " +
        "Rivulet's time includes its own detector's lag, and is below zero where that detector " +
        "is the earlier one. The peer's time is one call on the finished utterance.";
      return [
        { work: "Endpoint to final", unit: "ms", better: "lower", goal: 5, ours, peer, note },
      ];
    }),
};
