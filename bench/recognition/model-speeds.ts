import { closing } from "../harness/closing.ts";
import type { Result, Row } from "../harness/row.ts";
import { prepareServer, startRivulet } from "./rivulet.ts";
import { durationMs, utterances } from "./speech.ts";

const MODELS = ["whisper-tiny", "whisper-base", "whisper-small", "wav2vec2-base"];

/** The source of the speeds in the catalog. */
export const row: Row = {
  prepare: prepareServer,
  async run(settings) {
    const clips = await utterances(settings.dataFolder, settings.smoke ? 2 : 20);
    const audioMs = clips.reduce((sum, clip) => sum + durationMs(clip), 0);
    const results: Result[] = [];
    for (const asrModel of MODELS) {
      const workMs = await closing(async (onClose) => {
        const rivulet = await startRivulet({ ...settings, asrModel }, onClose);
        await rivulet.run(clips[0]);
        let sum = 0;
        for (const clip of clips) sum += (await rivulet.run(clip)).ms;
        return sum;
      });
      const ours = { name: asrModel, values: [audioMs / workMs] };
      results.push({
        work: `Utterances, ${asrModel}`,
        unit: "× real time",
        better: "higher",
        ours,
      });
    }
    return results;
  },
};
