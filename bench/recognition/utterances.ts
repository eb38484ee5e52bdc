import { closing } from "../harness/closing.ts";
import type { Row } from "../harness/row.ts";
import { mean } from "../harness/statistics.ts";
import { takeTurns } from "../harness/turns.ts";
import { startFasterWhisper } from "../peers/faster-whisper/faster-whisper.ts";
import { prepareServers } from "./prepare-servers.ts";
import { startRivulet } from "./rivulet.ts";
import { durationMs, scored, utterances } from "./speech.ts";

export const row: Row = {
  prepare: prepareServers,
  run: (settings) =>
    closing(async (onClose) => {
      const clips = await utterances(settings.dataFolder, settings.smoke ? 2 : 80);
      const contenders = [
        await startRivulet(settings, onClose),
        await startFasterWhisper(settings, onClose),
      ];
      const measured = await takeTurns(contenders, clips, settings.rounds);
      const [ours, peer] = measured.map((each) => scored(clips, each));
      const seconds = (mean(clips.map(durationMs)) / 1000).toFixed(1);
      const note =
        `The mean time for one of ${clips.length} clips of 2 to 15 s (mean ${seconds} s), in each ` +
        `of ${settings.rounds} rounds. Rivulet's is a whole gRPC call; the peer times itself.`;
      return [
        { work: "Utterances, server", unit: "ms", better: "lower", goal: 2, ours, peer, note },
      ];
    }),
};
