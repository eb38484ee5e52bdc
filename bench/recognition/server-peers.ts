import type { BenchSettings } from "../harness/row.ts";
import {
  prepareFasterWhisper,
  startFasterWhisper,
} from "../peers/faster-whisper/faster-whisper.ts";
import { prepareOpenVino, startOpenVino } from "../peers/openvino/openvino.ts";
import { prepareServer } from "./rivulet.ts";

/** Each starts a fresh process. */
export const SERVER_PEERS = [startOpenVino, startFasterWhisper];

/** For the rows that set Rivulet's server beside its peers. */
export async function prepareServers(settings: BenchSettings): Promise<void> {
  await prepareServer();
  await prepareFasterWhisper(settings);
  await prepareOpenVino(settings);
}
