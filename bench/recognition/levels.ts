import { joinBytes } from "../../src/audio/join.ts";
import { rankPeers } from "../harness/best-peer.ts";
import { closing, type OnClose } from "../harness/closing.ts";
import type { BenchSettings, Figure, Row } from "../harness/row.ts";
import { type Contender, takeTurns } from "../harness/turns.ts";
import { startFasterWhisper } from "../peers/faster-whisper/faster-whisper.ts";
import { startOpenVino } from "../peers/openvino/openvino.ts";
import { startRivulet } from "./rivulet.ts";
import { prepareServers } from "./server-peers.ts";
import {
  durationMs,
  type Heard,
  packed,
  type Speech,
  scored,
  silence,
  utterances,
} from "./speech.ts";

const STRONG_MODEL = "whisper-small";
const PASSAGE_MS = { least: 17_000, most: 23_000 };
const PAUSE_MS = 500;
const PASSAGES = 16;

type Start = (onClose: OnClose) => Promise<Contender<Speech, Heard>>;

export const row: Row = {
  async prepare(settings) {
    await prepareServers(settings);
    await prepareServers({ ...settings, asrModel: STRONG_MODEL });
  },
  async run(settings) {
    const speech = await passages(settings);
    const strong = { ...settings, asrModel: STRONG_MODEL };
    const measure = async (label: string, start: Start): Promise<Figure> => {
      const [measured] = await closing(async (onClose) =>
        takeTurns([await start(onClose)], speech, 1, speech.slice(0, 1)),
      );
      return { ...scored(speech, measured), label };
    };
    const levels = [];
    for (const level of ["fast", "careful", "best"]) {
      const start: Start = (onClose) => startRivulet(settings, onClose, ["--quality", level]);
      levels.push(await measure(`Rivulet, ${level}`, start));
    }
    const size = settings.asrModel.replace("whisper-", "");
    const greedy = [
      await measure(`OpenVINO, ${size}`, (onClose) => startOpenVino(settings, onClose)),
      await measure(`faster-whisper, ${size}`, (onClose) => startFasterWhisper(settings, onClose)),
    ];
    const beams = [
      await measure("OpenVINO, small, beam", (onClose) => startOpenVino(strong, onClose, "beam")),
      await measure("faster-whisper, small, beam", (onClose) =>
        startFasterWhisper(strong, onClose, "beam"),
      ),
    ];
    return [
      {
        work: "A passage of 20 s at best",
        unit: "ms",
        better: "lower",
        goal: 2,
        ours: levels[2],
        ...rankPeers(beams, "lower"),
        tradeOffs: { ours: levels, peers: [...greedy, ...beams] },
        note: `The mean of ${speech.length} passages. The peers have ${STRONG_MODEL} and a beam of 8, and no language model.`,
      },
    ];
  },
};

async function passages({ dataFolder, smoke }: BenchSettings): Promise<Speech[]> {
  const count = smoke ? 1 : PASSAGES;
  const clips = await utterances(dataFolder, 5 * count);
  const all = packed(clips, PASSAGE_MS.most, PAUSE_MS).map((group) => ({
    pcm: joinBytes(group.flatMap(({ pcm }) => [silence(PAUSE_MS), pcm]).slice(1)),
    text: group.map(({ text }) => text).join(" "),
  }));
  return all.filter((each) => smoke || durationMs(each) >= PASSAGE_MS.least).slice(0, count);
}
