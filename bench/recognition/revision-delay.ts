import { fromPcm16 } from "../../src/audio/pcm.ts";
import { PrecedingSpeech } from "../../src/audio/preceding-speech.ts";
import { hearAgain } from "../../src/client/dictation/hear-again.ts";
import type { RevisionQuality } from "../../src/client/index.ts";
import { listenFor } from "../../src/text/writer/listen-for.ts";
import type { Recognition } from "../eval/recognition-client.ts";
import { closing } from "../harness/closing.ts";
import type { Result, Row } from "../harness/row.ts";
import { liveTurns, streamTurns, type Turn } from "./live-speech.ts";
import { startRivulet } from "./rivulet.ts";
import { prepareServers } from "./server-peers.ts";
import { lengthMs, packed } from "./speech.ts";

const CHUNK_MS = 20;
const GOALS_MS = { careful: 2_000, best: 8_000 };
const PARAGRAPH_MS = 20_000;
/** A paragraph is within this of its length. */
const TOLERANCE_MS = 1_500;

export const row: Row = {
  prepare: prepareServers,
  async run(settings) {
    const count = settings.smoke ? 1 : 4;
    const paragraphs = toParagraphs(await liveTurns(settings, 6 * count), count);
    return closing(async (onClose) => {
      const { client } = await startRivulet(settings, onClose);
      await streamTurns(client, paragraphs[0].slice(0, 1), CHUNK_MS);
      const alone = await streamTurns(client, paragraphs.flat(), CHUNK_MS);
      const results: Result[] = [];
      for (const quality of ["careful", "best"] as const) {
        const { finalsMs, revisionsMs } = await dictate(client, paragraphs, quality);
        const name = `${settings.asrModel} at ${quality}`;
        const measure = { unit: "ms", better: "lower" } as const;
        results.push(
          {
            work: `From the end of a paragraph of 20 s to its revision, at ${quality}`,
            ...measure,
            goal: GOALS_MS[quality],
            ours: { name, values: revisionsMs },
            note: "From its last word, through the pause and the final, while the speaker goes on.",
          },
          {
            work: `From the end of speech to the final, beside revisions at ${quality}`,
            ...measure,
            ours: { name, values: finalsMs },
            peer: { name: "with no revisions", values: alone.map(({ ms }) => ms) },
          },
        );
      }
      return results;
    });
  },
};

/** Paragraphs that stay short are left out. */
function toParagraphs(turns: readonly Turn[], count: number): Turn[][] {
  const all = packed(turns, PARAGRAPH_MS + TOLERANCE_MS);
  const full = all.filter((each) => lengthMs(each) >= PARAGRAPH_MS - TOLERANCE_MS);
  return (full.length > 0 ? full : all).slice(0, count);
}

/** Has each paragraph revised at its last final, as the page does when that says "new paragraph". */
async function dictate(client: Recognition, paragraphs: Turn[][], quality: RevisionQuality) {
  const options = { ...listenFor({ commands: true }, {}), quality };
  const preceding = new PrecedingSpeech();
  const revise = async (turns: readonly Turn[]) => {
    const startMs = performance.now();
    const span = { text: "", alternatives: [], startMs: 0, endMs: 0 };
    const finals = turns.map(({ pcm }) => ({ ...span, audio: fromPcm16(pcm) }));
    await hearAgain(client.recognize, { finals, preceding: preceding.pcm }, options);
    for (const { pcm } of turns) preceding.add(pcm);
    return performance.now() - startMs;
  };
  await revise(paragraphs[0].slice(0, 1));

  const turns = paragraphs.flat();
  const revisions: Promise<number>[] = [];
  const finals = await streamTurns(client, turns, CHUNK_MS, {
    onFinal(index, finalMs) {
      const ended = paragraphs.find((each) => each.at(-1) === turns[index]);
      if (ended) revisions.push(revise(ended).then((ms) => finalMs + ms));
    },
  });
  return { finalsMs: finals.map(({ ms }) => ms), revisionsMs: await Promise.all(revisions) };
}
