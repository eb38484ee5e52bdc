import type { HubFile } from "../../../models/catalog/model-entry.ts";

const DEFAULT_ENDPOINT = "https://huggingface.co";

export function hubEndpoint(): string {
  return (process.env.HF_ENDPOINT || DEFAULT_ENDPOINT).replace(/\/+$/, "");
}

/**
 * Where to ask for a file, in order. The pinned commit outlives edits to the repository, and `main`
 * serves where a mirror or a rewritten history lacks that commit. The checksum holds for both.
 */
export function hubUrls(file: Pick<HubFile, "repository" | "commit" | "path">): string[] {
  const { repository, commit, path } = file;
  const revisions = commit ? [commit, "main"] : ["main"];
  return revisions.map((revision) => `${hubEndpoint()}/${repository}/resolve/${revision}/${path}`);
}

/** `fetch` drops this header when the hub redirects to another origin, as it does to its CDN. */
export function hubAuthorization(): Record<string, string> {
  const token = process.env.HF_TOKEN?.trim();
  return token ? { authorization: `Bearer ${token}` } : {};
}

/** How long a refusal says to wait: by `Retry-After`, or else by the hub's own `RateLimit`. */
export function toldWaitMs(
  headers: { get(name: string): string | null },
  nowMs = Date.now(),
): number | undefined {
  const retryAfter = headers.get("retry-after")?.trim() ?? "";
  if (/^\d+$/.test(retryAfter)) return Number(retryAfter) * 1000;
  const dateMs = retryAfter.endsWith("GMT") ? Date.parse(retryAfter) : Number.NaN;
  if (!Number.isNaN(dateMs)) return Math.max(0, dateMs - nowMs);
  const resetSeconds = /;\s*t=(\d+)/.exec(headers.get("ratelimit") ?? "")?.[1];
  return resetSeconds === undefined ? undefined : Number(resetSeconds) * 1000;
}
