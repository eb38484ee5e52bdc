import { DomainError, type Example } from "./example.ts";
import { readJsonRow, toJsonRow } from "./json-rows.ts";
import type { Reading } from "./reading.ts";

export function readJsonLines(text: string, reading: Reading): void {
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
    .map(({ text, intent, slots }) => `${JSON.stringify({ text, domain, intent, slots })}\n`)
    .join("");
}
