import { DomainError, type Example, NoTrainingData } from "./example.ts";
import { findField } from "./field-names.ts";
import { readJsonRow, toJsonRow } from "./json-rows.ts";
import type { Reading } from "./reading.ts";

const SAMPLE_CHARACTERS = 100_000;

export function readJsonLines(text: string, reading: Reading): void {
  const keys = new Set(text.slice(0, SAMPLE_CHARACTERS).match(/"\w[\w -]{0,30}"(?=\s*:\s*")/g));
  if (findField([...keys], "text") < 0) throw new NoTrainingData('No row has a "text".');
  text.split("\n").forEach((line, index) => {
    if (line.trim() !== "") reading.addRow(index + 1, () => readJsonRow(parseLine(line)));
  });
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line.trim().replace(/,$/, ""));
  } catch (error) {
    throw new DomainError(`The line is not JSON: ${(error as Error).message}.`);
  }
}

export function writeJsonLines(domain: string, examples: readonly Example[]): string {
  return examples
    .map(toJsonRow)
    .map(({ text, ...rest }) => `${JSON.stringify({ text, domain, ...rest })}\n`)
    .join("");
}
