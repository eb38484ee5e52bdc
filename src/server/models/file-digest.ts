import { createHash, type Hash } from "node:crypto";
import { createReadStream } from "node:fs";
import type { HubFile } from "../../../models/catalog/model-entry.ts";

const GIT_ID_LENGTH = 40;

/** The file's SHA-256 in hexadecimal, or undefined if there is no such file. */
export function fileDigest(path: string): Promise<string | undefined> {
  return digestWith(createHash("sha256"), path);
}

/** The file's digest in the way of its checksum, which for a small file on the hub is Git's. */
export function digestLike({ sha256, bytes }: HubFile, path: string): Promise<string | undefined> {
  if (sha256.length !== GIT_ID_LENGTH) return fileDigest(path);
  return digestWith(createHash("sha1").update(`blob ${bytes}\0`), path);
}

async function digestWith(hash: Hash, path: string): Promise<string | undefined> {
  try {
    for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 }))
      hash.update(chunk);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
  return hash.digest("hex");
}
