import { CATALOG } from "../../../../models/catalog/catalog.ts";
import { type Figure, isRecogniser } from "../../../../models/catalog/recogniser-entry.ts";
import { formatFor } from "../../inference/devices.ts";
import { downloadBytes } from "../../models/cache-folder.ts";
import { ModelStore } from "../../models/model-store.ts";
import type { EngineFlags } from "../engine-flags.ts";
import { megabytes } from "../model-progress.ts";
import { printTable } from "../print-table.ts";

export async function listModels(flags: EngineFlags & { json?: boolean }): Promise<void> {
  const store = new ModelStore(flags.cache);
  const models = await Promise.all(
    CATALOG.map(async (entry) => {
      const { family, languages, wordErrorRate, speed } = isRecogniser(entry) ? entry : Object();
      return {
        id: entry.id,
        job: entry.job,
        downloadBytes: downloadBytes(entry),
        licence: entry.licence,
        cached: (await store.find(entry, formatFor(flags.device, entry))) !== undefined,
        ...{ family, languages, wordErrorRate, speed },
      };
    }),
  );
  if (flags.json) return console.log(JSON.stringify({ cache: store.folder, models }, null, 2));

  const sources: string[] = [];
  const cited = (figure: Figure | undefined, unit: string) => {
    if (!figure) return "";
    if (!sources.includes(figure.source)) sources.push(figure.source);
    return `${figure.value}${unit} [${sources.indexOf(figure.source) + 1}]`;
  };
  printTable([
    ["MODEL", "JOB", "DOWNLOAD", "CACHED", "LICENCE", "WORD ERRORS", "SPEED"],
    ...models.map((model) => [
      model.id,
      model.job,
      model.downloadBytes > 0 ? megabytes(model.downloadBytes) : "bundled",
      model.cached ? "yes" : "no",
      model.licence,
      cited(model.wordErrorRate, "%"),
      cited(model.speed, "× real time") || (model.family ? "not measured" : ""),
    ]),
  ]);
  console.log(`\n${sources.map((source, index) => `[${index + 1}] ${source}`).join("\n")}`);
  console.log('To score models on your own recordings, run "rivulet models test FOLDER".');
  console.log(`\nCache: ${store.folder}`);
}
