import { buildApp } from "../../scripts/build/app.ts";
import type { BenchSettings } from "../harness/row.ts";
import { prepareTransformersJs } from "../peers/transformers-js/transformers-js.ts";
import { prepareServer } from "./rivulet.ts";

/** For the rows that set Rivulet's app beside transformers.js. */
export async function prepareBrowsers(settings: BenchSettings): Promise<void> {
  await prepareServer();
  await buildApp();
  await prepareTransformersJs(settings);
}
