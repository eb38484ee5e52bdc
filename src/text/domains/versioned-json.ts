import { isNode, LineCounter, parseDocument } from "yaml";
import { DomainError, NoTrainingData } from "./example.ts";
import { isRecord } from "./json-rows.ts";
import { lineAt } from "./reading.ts";

/** One of our own files: `{"format": …, "version": …, [list]: [rows]}`. */
interface JsonFormat {
  readonly format: string;
  /** The newest. Every earlier one is read too. */
  readonly version: number;
  readonly list: string;
}

/** Whether the text says that it is in this format, even if it is damaged further on. */
export function declaresFormat(text: string, { format }: JsonFormat): boolean {
  return text.trimStart().startsWith("{") && new RegExp(`"format"\\s*:\\s*"${format}"`).test(text);
}

/** The rows of such a file, or of a bare list, each with a way to find its line. */
export function readJsonList(
  text: string,
  { format, version, list }: JsonFormat,
  file = parseJson(text),
): { row: unknown; line: () => number }[] {
  if (!Array.isArray(file)) {
    if (!isRecord(file) || file.format !== format) {
      throw new NoTrainingData(`The JSON is neither a list of rows nor has "format": "${format}".`);
    }
    if (!(Number(file.version) >= 1 && Number(file.version) <= version)) {
      throw new DomainError(
        `The file has version ${JSON.stringify(file.version)}, and this Rivulet reads up to version ${version}. Update Rivulet.`,
      );
    }
  }
  const rows = Array.isArray(file) ? file : file[list];
  if (!Array.isArray(rows)) throw new DomainError(`"${list}" is missing, or is not a list.`);
  const lineOf = jsonLineFinder(text);
  return rows.map((row, index) => ({
    row,
    line: () => lineOf(...(rows === file ? [] : [list]), index),
  }));
}

/** JSON.parse keeps no positions. JSON is YAML, whose slower parser is asked only for a bad row. */
export function jsonLineFinder(text: string): (...path: (string | number)[]) => number {
  const lineCounter = new LineCounter();
  let document: ReturnType<typeof parseDocument> | undefined;
  return (...path) => {
    document ??= parseDocument(text, { lineCounter, uniqueKeys: false });
    const node = document.getIn(path, true);
    return lineCounter.linePos((isNode(node) && node.range?.[0]) || 0).line;
  };
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const offset = position ?? parseDocument(text, { schema: "json" }).errors[0]?.pos[0];
    const place = offset === undefined ? "The file" : `Line ${lineAt(text, Number(offset))}`;
    throw new DomainError(`${place} is not valid JSON: ${message.replace(/\s+/g, " ")}.`);
  }
}

/** One row on each line, so that a change to the file is a small diff. */
export function writeJsonList(
  { format, version, list }: JsonFormat,
  rows: readonly unknown[],
  otherFields: Record<string, unknown> = {},
): string {
  const write = (value: unknown) =>
    Array.isArray(value)
      ? `[\n${value.map((row) => `    ${JSON.stringify(row)}`).join(",\n")}\n  ]`
      : JSON.stringify(value);
  const fields = Object.entries({ format, version, [list]: rows, ...otherFields });
  return `{\n${fields.map(([name, value]) => `  "${name}": ${write(value)}`).join(",\n")}\n}\n`;
}
