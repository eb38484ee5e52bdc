// The entry of the child process that prepares one model. A build takes several times the model's
// size in memory and holds its thread for seconds, and the server keeps neither cost.
import { DownloadError } from "./download.ts";
import { type Preparation, prepareModel, type Step } from "./prepare-model.ts";

export type PreparationEvent = Step | { readonly failure: string };

const REPORT_EVERY_MS = 100;

const send = (event: PreparationEvent) =>
  new Promise((resolve) => process.send?.(event, undefined, undefined, resolve));

process.once("disconnect", () => process.exit(1));
process.once("message", async (preparation: Preparation) => {
  let nextReportMs = 0;
  try {
    await prepareModel(preparation, (step) => {
      if (step.phase === "fetching" && performance.now() < nextReportMs) return;
      nextReportMs = performance.now() + REPORT_EVERY_MS;
      void send(step);
    });
    process.exit(0);
  } catch (error) {
    await send({ failure: explain(error as NodeJS.ErrnoException, preparation) });
    process.exit(1);
  }
});

function explain(error: NodeJS.ErrnoException, { cache, entry }: Preparation): string {
  const elsewhere = "or set RIVULET_CACHE to another folder.";
  if (error instanceof DownloadError) {
    return `Cannot fetch ${entry.id}: ${error.message}. Check the network, HTTPS_PROXY and HF_ENDPOINT, or copy in a cache that "rivulet models pull ${entry.id}" filled.`;
  }
  if (["ENOSPC", "EDQUOT", "EFBIG"].includes(error.code ?? "")) {
    return `There is no room for ${entry.id} in ${cache}. Free some space, ${elsewhere}`;
  }
  if (["EACCES", "EPERM", "EROFS", "ENOTDIR", "EEXIST"].includes(error.code ?? "")) {
    return `Cannot write ${entry.id} to ${cache} (${error.code}). Make it a writable folder, ${elsewhere}`;
  }
  return `Cannot build ${entry.id}: ${error.message}`;
}
