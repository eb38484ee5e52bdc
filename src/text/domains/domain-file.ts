import { decodeText } from "./decode-text.ts";
import { checkDomainSize, DomainError, type Example } from "./example.ts";
import { readJsonLines, writeJsonLines } from "./json-lines.ts";
import { readJsonRow, toJsonRow } from "./json-rows.ts";
import { readRasaYaml, writeRasaYaml } from "./rasa-yaml.ts";
import { Reading } from "./reading.ts";
import { readTable, writeTable } from "./table.ts";
import { declaresFormat, readJsonList, writeJsonList } from "./versioned-json.ts";

const OUR_FORMAT = { format: "rivulet-domain", version: 1, list: "examples" };

/** Each is also its file's extension. */
export type DomainFormat = "json" | "yml" | "csv" | "tsv" | "jsonl";

/** Reads any of the formats. A bad row is listed; a file that cannot be read at all throws. */
export function readDomainFile(fileName: string, bytes: Uint8Array): Reading {
  const { text, note } = decodeText(bytes);
  if (text.trim() === "") throw new DomainError("The file is empty.");
  const reading = new Reading();
  if (note) reading.notes.push(note);
  chooseReader(fileName, text)(text, reading);
  if (reading.examples.length + reading.problems.length === 0) {
    throw new DomainError("The file has no examples.");
  }
  checkDomainSize(reading.examples);
  return reading;
}

/** The content decides where it can, since `.json` and `.txt` are given to several formats. */
function chooseReader(fileName: string, text: string): (text: string, reading: Reading) => void {
  if (/\.ya?ml$/i.test(fileName) || /^nlu:\s*$/im.test(text)) return readRasaYaml;
  if (declaresFormat(text, OUR_FORMAT) || /^\s*(\[\s*[{\]]|\{ *\n)/.test(text)) return readJson;
  if (/\.(jsonl?|ndjson)$/i.test(fileName) || /^\s*\{\s*"/.test(text)) return readJsonLines;
  return readTable;
}

function readJson(text: string, reading: Reading): void {
  for (const { row, line } of readJsonList(text, OUR_FORMAT)) {
    reading.addRow(line, () => readJsonRow(row));
  }
}

export function writeDomainFile(
  format: DomainFormat,
  name: string,
  examples: readonly Example[],
): string {
  switch (format) {
    case "json":
      return writeJsonList(OUR_FORMAT, examples.map(toJsonRow));
    case "yml":
      return writeRasaYaml(examples);
    case "csv":
      return writeTable(examples, ",");
    case "tsv":
      return writeTable(examples, "\t");
    case "jsonl":
      return writeJsonLines(name, examples);
  }
}
