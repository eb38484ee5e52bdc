import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { decodeText } from "../../../src/text/domains/decode-text.ts";

/** The lines of a text file: by default, 100 prompts and plain sentences written for Rivulet. */
export async function readSentences(path = join(import.meta.dirname, "sentences.txt")) {
  const lines = decodeText(await readFile(path)).text.split("\n");
  return lines.map((line) => line.trim()).filter(Boolean);
}
