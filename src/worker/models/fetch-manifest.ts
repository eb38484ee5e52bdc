import type { BuiltManifest } from "../../../models/catalog/model-entry.ts";
import type { ModelProgress } from "../../../models/catalog/model-index.ts";
import type { OnProgress } from "../reports.ts";

const POLL_MS = 500;
const ANSWER_WITHIN_MS = 15_000;

/** Waits, with progress, while a server fetches and builds the model. */
export async function fetchManifest(
  url: string,
  onProgress: OnProgress,
  signal?: AbortSignal,
): Promise<BuiltManifest> {
  for (;;) {
    const timeout = AbortSignal.timeout(ANSWER_WITHIN_MS);
    const response = await fetch(url, {
      headers: { prefer: "respond-async" },
      cache: "no-store",
      signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
    }).catch((cause) => {
      throw new Error("its site cannot be reached", { cause });
    });
    if (response.status === 200) return parseManifest(await response.text());
    if (response.status === 404) throw new Error("this site does not have it");
    if (response.status !== 202) {
      const isSentence = response.headers.get("content-type")?.startsWith("text/plain");
      const why = isSentence ? (await response.text()).trim().replace(/\.$/, "") : "";
      throw new Error(why || `HTTP ${response.status}`);
    }
    const progress: ModelProgress = await response.json();
    onProgress(progress.loadedBytes, progress.totalBytes);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

export function parseManifest(text: string): BuiltManifest {
  let manifest: Partial<BuiltManifest> | null;
  try {
    manifest = JSON.parse(text);
  } catch {
    // A static host may answer any unknown path with the app's own page.
    throw new Error("this site does not have it");
  }
  if (Number(manifest?.version) > 1) {
    throw new Error("it was built by a newer Rivulet. Reload to update");
  }
  const files = Object.values(manifest?.files ?? {});
  const isWhole = files.every((file) => Number.isSafeInteger(file?.bytes) && file.bytes >= 0);
  if (manifest?.version !== 1 || files.length === 0 || !isWhole) {
    throw new Error("its manifest is damaged");
  }
  return manifest as BuiltManifest;
}
