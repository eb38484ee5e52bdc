import { rm } from "node:fs/promises";
import type { Command } from "commander";
import { CATALOG } from "../../../../models/catalog/catalog.ts";
import type { ModelEntry } from "../../../../models/catalog/model-entry.ts";
import { formatFor } from "../../inference/devices.ts";
import { matchesChecksums } from "../../models/built-model.ts";
import { builtFolder, downloadBytes } from "../../models/cache-folder.ts";
import { ModelStore } from "../../models/model-store.ts";
import { removeModel } from "../../models/remove-model.ts";
import { startupModels } from "../../operate/service-models.ts";
import { deviceFlag, type EngineFlags } from "../engine-flags.ts";
import { listOf } from "../flag-values.ts";
import { cacheFlag, catalogModel } from "../model-flags.ts";
import { megabytes, showModelProgress } from "../model-progress.ts";

/** Each device has its own build of a model. */
type BuildFlags = Pick<EngineFlags, "cache" | "device">;

export function define(command: Command): void {
  command
    .command("list")
    .description("Show each model with its download size, licence and state")
    .option("--json", "print JSON")
    .addOption(deviceFlag())
    .addOption(cacheFlag())
    .action(list);
  command
    .command("pull")
    .description("Fetch, build and verify models, so that they need no network later")
    .argument(
      "[ids...]",
      "models (default: those that the server starts with)",
      listOf(catalogModel),
    )
    .option("--all", "every model of the catalog")
    .addOption(deviceFlag())
    .addOption(cacheFlag())
    .action(pull);
  command
    .command("remove")
    .description("Delete models from the cache")
    .argument("<ids...>", "models", listOf(catalogModel))
    .addOption(cacheFlag())
    .action(remove);
}

async function list(flags: BuildFlags & { json?: boolean }): Promise<void> {
  const store = new ModelStore(flags.cache);
  const models = await Promise.all(
    CATALOG.map(async (entry) => ({
      id: entry.id,
      job: entry.job,
      downloadBytes: downloadBytes(entry),
      licence: entry.licence,
      cached: (await store.find(entry, formatFor(flags.device, entry))) !== undefined,
    })),
  );
  if (flags.json) return console.log(JSON.stringify({ cache: store.folder, models }, null, 2));
  const rows = [
    ["MODEL", "JOB", "DOWNLOAD", "CACHED", "LICENCE"],
    ...models.map(({ id, job, downloadBytes, cached, licence }) => {
      const download = downloadBytes > 0 ? megabytes(downloadBytes) : "bundled";
      return [id, job, download, cached ? "yes" : "no", licence];
    }),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows) {
    console.log(
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    );
  }
  console.log(`\nCache: ${store.folder}`);
}

async function pull(named: ModelEntry[], flags: BuildFlags & { all?: boolean }): Promise<void> {
  const store = new ModelStore(flags.cache);
  showModelProgress(store);
  for (const entry of flags.all ? CATALOG : named.length > 0 ? named : startupModels()) {
    const format = formatFor(flags.device, entry);
    const folder = builtFolder(store.folder, entry, format);
    const manifest = await store.find(entry, format);
    if (manifest && !(await matchesChecksums(folder, manifest))) {
      await rm(folder, { recursive: true });
    }
    await store.prepare(entry, format);
    console.log(`${entry.id} is in ${store.folder}`);
  }
}

async function remove(named: ModelEntry[], flags: { cache?: string }): Promise<void> {
  const { folder } = new ModelStore(flags.cache);
  for (const entry of named) {
    const wasThere = await removeModel(folder, entry);
    console.log(wasThere ? `Removed ${entry.id}` : `${entry.id} was not in the cache`);
  }
}
