import { readChunks } from "./read-chunks.ts";

/** At most this much is fetched twice when a tab dies during a download. */
const PART_BYTES = 4 * 1024 * 1024;

export interface WantedFile {
  readonly url: string;
  readonly bytes: number;
  readonly sha256: string;
}

/**
 * Returns the file's bytes once they match their checksum. Until then, what has arrived lies in
 * `parts`, from where a later call resumes.
 */
export async function downloadFile(
  file: WantedFile,
  parts: Cache,
  onLoaded: (loadedBytes: number) => void,
  signal?: AbortSignal,
): Promise<Uint8Array<ArrayBuffer>> {
  const partUrl = (offset: number) => `${file.url}?sha256=${file.sha256}&offset=${offset}`;
  const bytes = new Uint8Array(file.bytes);
  let loaded = 0;
  while (loaded < file.bytes) {
    const part = await parts.match(partUrl(loaded));
    if (!part) break;
    const piece = new Uint8Array(await part.arrayBuffer());
    bytes.set(piece, loaded);
    loaded += piece.length;
  }
  const resumedAt = loaded;
  let stored = loaded;
  const storePart = async () => {
    if (loaded === stored) return;
    // With a full disk the download goes on, though it could not be resumed.
    await parts.put(partUrl(stored), sized(bytes.subarray(stored, loaded))).catch(() => {});
    stored = loaded;
  };

  let isTooLong = false;
  try {
    onLoaded(loaded);
    for await (const chunk of loaded < file.bytes ? readChunks(file.url, loaded, signal) : []) {
      isTooLong = loaded + chunk.length > file.bytes;
      if (isTooLong) break;
      bytes.set(chunk, loaded);
      loaded += chunk.length;
      onLoaded(loaded);
      if (loaded - stored >= PART_BYTES) await storePart();
    }
  } catch (error) {
    await storePart();
    throw error;
  }

  const isRight = !isTooLong && (await sha256(bytes)) === file.sha256;
  await parts.delete(file.url, { ignoreSearch: true });
  if (isRight) return bytes;
  // The damage may have been in the old parts.
  if (resumedAt > 0) return downloadFile(file, parts, onLoaded, signal);
  throw new Error(`${file.url.split("/").at(-1)} does not match its checksum`);
}

/** A cached response does not otherwise tell its size without being read. */
export function sized(bytes: Uint8Array<ArrayBuffer>, headers = {}): Response {
  return new Response(bytes, { headers: { ...headers, "content-length": String(bytes.length) } });
}

async function sha256(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
