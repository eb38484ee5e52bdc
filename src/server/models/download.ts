import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { EnvHttpProxyAgent, fetch, type Response } from "undici";
import type { HubFile } from "../../../models/catalog/model-entry.ts";
import { partialPath, sizeOf } from "./cache-folder.ts";
import { digestLike } from "./file-digest.ts";
import { hubAuthorization, hubUrls, toldWaitMs } from "./hub-request.ts";
import { withPathLock } from "./path-lock.ts";

/** Tries in a row that may bring no new byte. */
const TRIES = 3;
const RETRY_MS = 500;
/** The hub counts requests in windows of five minutes. */
const LONGEST_WAIT_MS = 600_000;
/** For a 429 that does not say. */
const RATE_LIMIT_WAIT_MS = 10_000;

/** Honours HTTP_PROXY, HTTPS_PROXY and NO_PROXY, which Node's own `fetch` ignores. */
const dispatcher = new EnvHttpProxyAgent();

/** What may help: another try, after `waitMs` if the hub has said so; another address; nothing. */
type Remedy = { kind: "retry"; waitMs?: number } | { kind: "next-address" } | { kind: "none" };

export class DownloadError extends Error {
  constructor(
    message: string,
    readonly remedy: Remedy,
  ) {
    super(message);
  }
}

interface Transfer {
  readonly file: HubFile;
  readonly partial: string;
  readonly signal: AbortSignal;
  onProgress(loadedBytes: number): void;
  /** The hub has asked for a pause. */
  onWait?(seconds: number): void;
}

/**
 * Makes `target` hold `file`. Bytes gather in a file beside it, which a later try continues and
 * which takes the name only once its checksum is right.
 */
export async function download(
  file: HubFile,
  target: string,
  onProgress: Transfer["onProgress"],
  onWait?: Transfer["onWait"],
): Promise<void> {
  await withPathLock(target, async (signal) => {
    if ((await digestLike(file, target)) === file.sha256) return;
    const partial = partialPath(target);
    await fetchFromAny(hubUrls(file), { file, partial, signal, onProgress, onWait });
    await rename(partial, target);
  });
}

async function fetchFromAny([url, ...others]: string[], transfer: Transfer): Promise<void> {
  try {
    await fetchWithRetries(url, transfer);
  } catch (error) {
    const mayBeElsewhere = error instanceof DownloadError && error.remedy.kind === "next-address";
    if (!mayBeElsewhere || others.length === 0) throw error;
    await fetchFromAny(others, transfer);
  }
}

async function fetchWithRetries(url: string, transfer: Transfer): Promise<void> {
  for (let failures = 0, furthest = await sizeOf(transfer.partial); ; ) {
    try {
      return await fetchRest(url, transfer);
    } catch (error) {
      const size = await sizeOf(transfer.partial);
      failures = size > furthest ? 0 : failures + 1;
      furthest = Math.max(furthest, size);
      const remedy = error instanceof DownloadError ? error.remedy : undefined;
      if (remedy?.kind !== "retry" || failures >= TRIES) throw error;
      if (remedy.waitMs) transfer.onWait?.(Math.ceil(remedy.waitMs / 1000));
      await sleep(remedy.waitMs || RETRY_MS * failures);
    }
  }
}

async function fetchRest(url: string, { file, partial, signal, onProgress }: Transfer) {
  let start = await sizeOf(partial);
  const host = hostOf(url);
  const unreachable = failedConnection(host);
  if (start < file.bytes) {
    const headers = { ...checkedAuthorization(), ...(start > 0 && { range: `bytes=${start}-` }) };
    const response = await fetch(url, { dispatcher, headers, signal }).catch(unreachable);
    const { status, body } = response;
    if (!response.ok || !body) {
      await body?.cancel();
      throw refusal(`${host} answered ${status} for ${file.repository}/${file.path}`, response);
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
  if ((await digestLike(file, partial)) === file.sha256) return;
  await rm(partial);
  // Only bytes kept from an earlier try can be the cause that a fresh download removes.
  const message = `${file.repository}/${file.path} from ${host} does not match its checksum`;
  throw new DownloadError(message, { kind: start > 0 ? "retry" : "next-address" });
}

/** A small request about `what`. It follows the hub's own redirects, and none to its file servers. */
export async function askHub(
  first: string,
  what: string,
  method: "GET" | "HEAD",
): Promise<Response> {
  const host = hostOf(first);
  const headers = { ...checkedAuthorization(), "accept-encoding": "identity" };
  for (let url = first, tries = 1; ; tries++) {
    const response = await fetch(url, { dispatcher, headers, method, redirect: "manual" }).catch(
      failedConnection(host),
    );
    if (response.ok || response.headers.has("x-linked-size")) return response;
    await response.body?.cancel();
    const error = refusal(`${host} answered ${response.status} for ${what}`, response);
    const location = response.headers.get("location");
    const moved = location ? new URL(location, url) : undefined;
    if (tries > TRIES) throw error;
    if (moved?.origin === new URL(first).origin) url = moved.href;
    else if (error.remedy.kind === "retry") await sleep(error.remedy.waitMs ?? RETRY_MS * tries);
    else throw error;
  }
}

function hostOf(url: string): string {
  const host = URL.parse(url)?.host;
  if (host) return host;
  throw new DownloadError("HF_ENDPOINT is not an address such as https://host", { kind: "none" });
}

function failedConnection(host: string): (error: Error) => never {
  return (error) => {
    const cause = (error.cause ?? error) as NodeJS.ErrnoException;
    const reason = cause.code ?? cause.message;
    throw new DownloadError(`the connection to ${host} failed (${reason})`, { kind: "retry" });
  };
}

/** `fetch` would refuse such a header with a message that quotes it. */
function checkedAuthorization(): Record<string, string> {
  const header = hubAuthorization();
  if (/^[ -~]*$/.test(header.authorization ?? "")) return header;
  throw new DownloadError("HF_TOKEN holds a character that no token has", { kind: "none" });
}

function refusal(message: string, { status, headers }: Response): DownloadError {
  if (status === 429 || status >= 500) {
    const waitMs = toldWaitMs(headers) ?? (status === 429 ? RATE_LIMIT_WAIT_MS : undefined);
    const advice = status === 429 && !hubAuthorization().authorization;
    const told = advice ? `${message} (HF_TOKEN raises its rate limit)` : message;
    if (waitMs === undefined || waitMs <= LONGEST_WAIT_MS) {
      return new DownloadError(told, { kind: "retry", waitMs });
    }
    const minutes = Math.ceil(waitMs / 60_000);
    return new DownloadError(`${told}, and asks for a wait of ${minutes} minutes`, {
      kind: "none",
    });
  }
  const isDenied = status === 401 || status === 403;
  return new DownloadError(isDenied ? `${message} (check HF_TOKEN)` : message, {
    kind: "next-address",
  });
}
