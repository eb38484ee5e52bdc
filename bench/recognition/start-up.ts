import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { RIVULET_BIN } from "../../scripts/build/server.ts";
import { SPEECH_RATE_HZ } from "../../src/audio/loudness.ts";
import { fromPcm16 } from "../../src/audio/pcm.ts";
import { encodeWav } from "../../src/audio/wav-writer.ts";
import { rankPeers } from "../harness/best-peer.ts";
import { closing } from "../harness/closing.ts";
import type { Row } from "../harness/row.ts";
import { scratchFolder } from "../harness/scratch-folder.ts";
import { type Contender, takeTurns } from "../harness/turns.ts";
import { prepareServers, SERVER_PEERS } from "./server-peers.ts";
import { durationMs, type Heard, type Speech, scored, utterances } from "./speech.ts";

export const row: Row = {
  prepare: prepareServers,
  run: (settings) =>
    closing(async (onClose) => {
      const clips = await utterances(settings.dataFolder, 1);
      const file = join(await scratchFolder(onClose), "clip.wav");
      await writeFile(file, encodeWav(fromPcm16(clips[0].pcm), SPEECH_RATE_HZ));
      const flags = [`--model=${settings.asrModel}`, `--threads=${settings.threads}`, "--quiet"];
      const command = [RIVULET_BIN, "transcribe", file, ...flags];
      const contenders = [
        fromCold(
          "Rivulet",
          async () => (await promisify(execFile)(process.execPath, command)).stdout,
        ),
      ];
      for (const start of SERVER_PEERS) {
        const { name } = await closing((onDone) => start(settings, onDone));
        const transcribe = (clip: Speech) =>
          closing(async (onDone) => (await (await start(settings, onDone)).run(clip)).text);
        contenders.push(fromCold(name, transcribe));
      }
      const measured = await takeTurns(contenders, clips, settings.rounds);
      const [ours, ...peers] = measured.map((each) => scored(clips, each));
      const note =
        `A new process for one clip of ${(durationMs(clips[0]) / 1000).toFixed(1)} s, with its ` +
        "models on disk: `rivulet transcribe`, and each peer's script.";
      const work = "From the command to the first transcript";
      return [{ work, unit: "ms", better: "lower", ours, ...rankPeers(peers, "lower"), note }];
    }),
};

function fromCold(
  name: string,
  transcribe: (clip: Speech) => Promise<string>,
): Contender<Speech, Heard> {
  return {
    name,
    peakBytes: async () => undefined,
    async run(clip) {
      const startMs = performance.now();
      const text = await transcribe(clip);
      return { text, ms: performance.now() - startMs };
    },
  };
}
