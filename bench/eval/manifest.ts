import { readFile } from "node:fs/promises";
import { resolve } from "node:path";

export interface Clip {
  /** As the manifest gives it. */
  readonly name: string;
  readonly path: string;
  readonly text: string;
  readonly language: string;
  readonly speaker?: string;
}

/** Reads a JSON Lines file, naming the line of any fault. */
export async function readJsonLines<T>(path: string): Promise<T[]> {
  const lines = new TextDecoder().decode(await readFile(path)).split(/\r?\n/);
  return lines.flatMap((line, index) => {
    try {
      return line.trim() === "" ? [] : [JSON.parse(line) as T];
    } catch {
      throw new Error(`Line ${index + 1} of ${path} is not JSON in UTF-8.`);
    }
  });
}

/** The clips of a folder's `manifest.jsonl`. With a limit, they are spread evenly over it. */
export async function readManifest(
  folder: string,
  limit = Number.POSITIVE_INFINITY,
): Promise<Clip[]> {
  const path = resolve(folder, "manifest.jsonl");
  const rows = await readJsonLines<{
    audio_filepath?: string;
    text?: string;
    lang?: string;
    speaker?: string;
  }>(path);
  const clips = rows.map(({ audio_filepath: name, text, lang = "en-US", speaker }, index) => {
    if (name === undefined || text === undefined) {
      throw new Error(`Row ${index + 1} of ${path} needs audio_filepath and text.`);
    }
    return { name, path: resolve(folder, name), text, language: lang, speaker };
  });
  const count = Math.min(limit, clips.length);
  return Array.from({ length: count }, (_, i) => clips[Math.floor((i * clips.length) / count)]);
}
