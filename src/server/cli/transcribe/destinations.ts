import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { STANDARD_INPUT } from "../../recordings/open-recording.ts";
import { CommandError } from "../command-error.ts";
import { TRANSCRIPT_FORMATS, type Written } from "./transcript-formats.ts";

type Write = (text: Written) => void;

/** A writer for each file. */
export function toStandardOutput(files: string[], format: string): Write[] {
  if (files.length > 1 && !TRANSCRIPT_FORMATS[format].joins) {
    throw new CommandError(`One ${format} file holds one recording. Add --output-dir.`);
  }
  if (TRANSCRIPT_FORMATS[format].isBinary && process.stdout.isTTY) {
    throw new CommandError(`A ${format} file is not text. Add --output-dir, or > FILE.`);
  }
  const print = (text: Written) => void process.stdout.write(text);
  const hasHeadings = files.length > 1 && format === "text";
  return files.map((file) =>
    firstThen((text) => print(hasHeadings ? `==> ${file} <==\n${text}` : text), print),
  );
}

/** A writer for each file, to a file of the same name with the format's extension. */
export function toFolder(files: string[], format: string, folder: string): Write[] {
  const stems = files.map((file) => (file === STANDARD_INPUT ? "stdin" : parse(file).name));
  // Many file systems ignore case.
  const keys = stems.map((stem) => stem.toLowerCase());
  const second = keys.findIndex((key, index) => keys.indexOf(key) < index);
  if (second >= 0) {
    throw new CommandError(
      `${files[keys.indexOf(keys[second])]} and ${files[second]} would be written to the same ` +
        "file. Transcribe them into different folders.",
    );
  }
  mkdirSync(folder, { recursive: true });
  return stems.map((stem) => {
    const path = join(folder, `${stem}.${TRANSCRIPT_FORMATS[format].extension}`);
    return firstThen(
      (text) => writeFileSync(path, text),
      (text) => appendFileSync(path, text),
    );
  });
}

/** So that a recording which cannot be read gets no heading, and empties no earlier transcript. */
function firstThen(first: Write, later: Write): Write {
  let calls = 0;
  return (text: Written) => {
    try {
      (calls++ === 0 ? first : later)(text);
    } catch (error) {
      throw new CommandError(`Cannot write: ${(error as Error).message}`, "failed");
    }
  };
}
