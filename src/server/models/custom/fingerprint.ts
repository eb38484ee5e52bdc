import { createHash } from "node:crypto";
import { mkdir, readFile, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileDigest } from "../file-digest.ts";

const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");

/** Stands for the contents of the files, so it is the same on every machine. */
export async function fingerprintOf(
  sources: Readonly<Record<string, string>>,
  cache: string,
): Promise<string> {
  const lines = [];
  for (const [name, path] of Object.entries(sources)) {
    lines.push(`${name} ${await rememberedDigest(path, cache)}`);
  }
  return sha256(lines.sort().join("\n")).slice(0, 12);
}

/** Gigabytes take seconds to read, so a digest is kept for as long as its file is untouched. */
async function rememberedDigest(path: string, cache: string): Promise<string | undefined> {
  const { size, mtimeMs, ctimeMs } = await stat(path);
  const note = join(cache, "digests", sha256([path, size, mtimeMs, ctimeMs].join("\n")));
  const remembered = await readFile(note, "utf8").catch(() => "");
  if (/^[\da-f]{64}$/.test(remembered)) return remembered;
  const digest = await fileDigest(path);
  await mkdir(dirname(note), { recursive: true })
    .then(() => writeFile(note, digest ?? ""))
    // A cache that cannot be written only costs that time again.
    .catch(() => {});
  return digest;
}
