import type { BenchSettings } from "../harness/row.ts";
import { prepareFasterWhisper } from "../peers/faster-whisper/faster-whisper.ts";
import { prepareServer } from "./rivulet.ts";

/** For the rows that set Rivulet's server beside faster-whisper. */
export async function prepareServers(settings: BenchSettings): Promise<void> {
  await prepareServer();
  await prepareFasterWhisper(settings);
}
