import { createWriteStream } from "node:fs";
import { rename, rm, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { EnvHttpProxyAgent, fetch } from "undici";
import type { HubFile } from "../../../models/catalog/model-entry.ts";
import { fileDigest } from "./file-digest.ts";
import { withPathLock } from "./path-lock.ts";

/** Tries in a row that may bring no new byte. */
const TRIES = 3;
const RETRY_MS = 500;

/** Honours HTTP_PROXY, HTTPS_PROXY and NO_PROXY, which Node's own `fetch` ignores. */
const dispatcher = new EnvHttpProxyAgent();

export class DownloadError extends Error {
  constructor(
    message: string,
    readonly isWorthRetrying: boolean,
  ) {
    super(message);
  }
}

/**
 * Makes `target` hold `file`. Bytes gather in a file beside it, which a later try continues and
 * which takes the name only once its checksum is right.
 */
export async function download(
  file: HubFile,
  target: string,
  onProgress: (loadedBytes: number) => void,
): Promise<void> {
  await withPathLock(target, async (lockLost) => {
    if ((await fileDigest(target)) === file.sha256) return;
    const endpoint = (process.env.HF_ENDPOINT || "https://huggingface.co").replace(/\/+$/, "");
    const url = `${endpoint}/${file.repository}/resolve/main/${file.path}`;
    const partial = `${target}.partial`;
    for (let failures = 0, furthest = await sizeOf(partial); ; ) {
      try {
        await fetchRest(url, file, partial, onProgress, lockLost);
        return await rename(partial, target);
      } catch (error) {
        const size = await sizeOf(partial);
        failures = size > furthest ? 0 : failures + 1;
        furthest = Math.max(furthest, size);
        if (!(error instanceof DownloadError && error.isWorthRetrying) || failures >= TRIES) {
          throw error;
        }
        await sleep(RETRY_MS * failures);
      }
    }
  });
}

async function fetchRest(
  url: string,
  file: HubFile,
  partial: string,
  onProgress: (loadedBytes: number) => void,
  signal: AbortSignal,
): Promise<void> {
  let start = await sizeOf(partial);
  const host = URL.parse(url)?.host;
  if (!host) throw new DownloadError("HF_ENDPOINT is not an address such as https://host", false);
  const unreachable = (error: Error): never => {
    const cause = (error.cause ?? error) as NodeJS.ErrnoException;
    const reason = cause.code ?? cause.message;
    throw new DownloadError(`the connection to ${host} failed (${reason})`, true);
  };
  if (start < file.bytes) {
    const headers = start > 0 ? { range: `bytes=${start}-` } : undefined;
    const response = await fetch(url, { dispatcher, headers, signal }).catch(unreachable);
    const { status, body } = response;
    if (!response.ok || !body) {
      await body?.cancel();
      const message = `${host} answered ${status} for ${file.repository}/${file.path}`;
      throw new DownloadError(message, status >= 500 || status === 429);
    }
    if (status !== 206) start = 0;
    async function* counted(chunks: AsyncIterable<Uint8Array>) {
      let loadedBytes = start;
      try {
        for await (const chunk of chunks) {
          yield chunk;
          loadedBytes += chunk.length;
          if (loadedBytes > file.bytes) return;
          onProgress(loadedBytes);
        }
      } catch (error) {
        unreachable(error as Error);
      }
    }
    await pipeline(counted(body), createWriteStream(partial, { flags: start > 0 ? "a" : "w" }));
  }
  if ((await fileDigest(partial)) === file.sha256) return;
  await rm(partial);
  // Only bytes kept from an earlier try can be the cause that a fresh download removes.
  const message = `${file.repository}/${file.path} from ${host} does not match its checksum`;
  throw new DownloadError(message, start > 0);
}

async function sizeOf(path: string): Promise<number> {
  return (await stat(path).catch(() => undefined))?.size ?? 0;
}
