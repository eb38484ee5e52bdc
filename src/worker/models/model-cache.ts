import type { BuiltManifest } from "../../../models/catalog/model-entry.ts";
import type { ModelFiles } from "../../engine/host.ts";
import { openCache } from "../cache-names.ts";
import type { OnProgress } from "../reports.ts";
import { downloadFile, sized } from "./download-file.ts";
import { fetchManifest, parseManifest } from "./fetch-manifest.ts";

/** Only checked files, each under its own address. A manifest goes in last, and says "whole". */
const MODELS = "models";
/** The unchecked beginnings of files. No model is ever read from here. */
const PARTS = "model-parts";
const MANIFEST = "manifest.json";

export interface Downloaded {
  readonly files: ModelFiles;
  /** Why the model could not be stored. It is then in memory, and works for this visit. */
  readonly storageError?: unknown;
}

/** The model in `folder`, a URL that ends in a slash, if all of it is on this device. */
export async function findStored(folder: string): Promise<ModelFiles | undefined> {
  const cache = await openCache(MODELS);
  const stored = await cache.match(folder + MANIFEST);
  return stored && toModelFiles(cache, folder, parseManifest(await stored.text()));
}

/** Downloads a model. Tabs that want the same one share the download, and all see its progress. */
export async function store(
  folder: string,
  onProgress: OnProgress,
  signal?: AbortSignal,
): Promise<Downloaded> {
  const tabs = new BroadcastChannel(folder);
  tabs.onmessage = ({ data }) => onProgress(data.loadedBytes, data.totalBytes);
  const tell: OnProgress = (loadedBytes, totalBytes) => {
    onProgress(loadedBytes, totalBytes);
    tabs.postMessage({ loadedBytes, totalBytes });
  };
  try {
    onProgress(0, 0);
    return await navigator.locks.request(folder, { signal }, async () => {
      const files = await findStored(folder);
      return files ? { files } : download(folder, tell, signal);
    });
  } finally {
    tabs.close();
  }
}

async function download(
  folder: string,
  onProgress: OnProgress,
  signal?: AbortSignal,
): Promise<Downloaded> {
  const manifest = await fetchManifest(folder + MANIFEST, onProgress, signal);
  const [cache, parts] = await Promise.all([openCache(MODELS), openCache(PARTS)]);
  const unstored = new Map<string, Uint8Array>();
  let storageError: unknown;
  const put = (name: string, response: Response) =>
    cache.put(folder + name, response).catch((error) => {
      storageError = error;
    });
  let doneBytes = 0;
  for (const [name, { bytes, sha256 }] of Object.entries(manifest.files)) {
    const url = folder + name;
    if ((await cache.match(url))?.headers.get("etag") !== sha256) {
      const onLoaded = (loaded: number) => onProgress(doneBytes + loaded, sumBytes(manifest));
      const file = await downloadFile({ url, bytes, sha256 }, parts, onLoaded, signal);
      await put(name, sized(file, { etag: sha256 }));
      if (storageError) unstored.set(name, file);
    }
    doneBytes += bytes;
  }
  if (!storageError) await put(MANIFEST, Response.json(manifest));
  return { files: toModelFiles(cache, folder, manifest, unstored), storageError };
}

function toModelFiles(
  cache: Cache,
  folder: string,
  manifest: BuiltManifest,
  unstored?: ReadonlyMap<string, Uint8Array>,
): ModelFiles {
  return {
    totalBytes: sumBytes(manifest),
    async read(name) {
      const inMemory = unstored?.get(name);
      if (inMemory) return inMemory;
      const file = await cache.match(folder + name);
      if (file) return new Uint8Array(await file.arrayBuffer());
      await cache.delete(folder + MANIFEST);
      throw new Error(`${name} is no longer on this device. Try again to fetch it.`);
    },
  };
}

export async function storedBytes(prefix: string): Promise<number> {
  let bytes = 0;
  for await (const { cache, request } of entriesUnder(prefix)) {
    bytes += Number((await cache.match(request))?.headers.get("content-length") ?? 0);
  }
  return bytes;
}

export async function deleteStored(prefix: string, isKept = (_url: string) => false) {
  for await (const { cache, request } of entriesUnder(prefix)) {
    if (!isKept(request.url)) await cache.delete(request);
  }
}

/** Newest first, so that a deletion that is cut short leaves no manifest without its files. */
async function* entriesUnder(prefix: string) {
  for (const name of [MODELS, PARTS] as const) {
    const cache = await openCache(name);
    for (const request of (await cache.keys()).toReversed()) {
      if (request.url.startsWith(prefix)) yield { cache, request };
    }
  }
}

function sumBytes({ files }: BuiltManifest): number {
  return Object.values(files).reduce((sum, file) => sum + file.bytes, 0);
}
