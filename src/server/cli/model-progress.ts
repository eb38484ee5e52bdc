import type { ModelStore } from "../models/model-store.ts";
import { ProgressLine } from "./progress-line.ts";

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(bytes < 1e6 ? 1 : 0)} MB`;
}

/** Shows the store's downloads and builds on standard error, until the result is called. */
export function showModelProgress(store: ModelStore): () => void {
  const line = new ProgressLine();
  const draw = () => {
    // Of several at once, the largest decides how long the wait is.
    const [largest] = store.preparing.sort((a, b) => b.totalBytes - a.totalBytes);
    if (!largest) return line.clear();
    const { id, phase, loadedBytes, totalBytes, retrySeconds } = largest;
    if (retrySeconds) return line.show(`Waiting ${retrySeconds} s for ${id}, as the hub asks`);
    if (phase !== "fetching")
      return line.show(`${phase === "building" ? "Building" : "Preparing"} ${id}`);
    line.show(`Fetching ${id}`, loadedBytes / totalBytes, `of ${megabytes(totalBytes)}`);
  };
  store.on("progress", draw).on("settled", draw);
  return () => store.off("progress", draw).off("settled", draw);
}
