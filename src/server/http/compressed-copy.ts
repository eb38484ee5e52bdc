import { randomUUID } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { constants, createGzip } from "node:zlib";

/** Weights do not repeat, so a search for matches would take five times as long and find nothing. */
export const MODEL_GZIP_OPTIONS = { strategy: constants.Z_HUFFMAN_ONLY, chunkSize: 1 << 20 };

const writing = new Map<string, Promise<boolean>>();

/** Whether `path` has a copy that ends in `.gz`. The first call writes it, where the folder allows. */
export async function hasCompressedCopy(path: string): Promise<boolean> {
  if (existsSync(`${path}.gz`)) return true;
  const written = writing.get(path) ?? write(path).finally(() => writing.delete(path));
  writing.set(path, written);
  return written;
}

async function write(path: string): Promise<boolean> {
  const staging = `${path}.${randomUUID()}`;
  try {
    const copy = createWriteStream(staging, { flush: true });
    await pipeline(createReadStream(path), createGzip(MODEL_GZIP_OPTIONS), copy);
    await rename(staging, `${path}.gz`);
    return true;
  } catch {
    await rm(staging, { force: true }).catch(() => {});
    return false;
  }
}
