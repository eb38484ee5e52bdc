import Papa from "papaparse";
import { DomainError, type Example, type Slot } from "./example.ts";
import { findWords } from "./find-words.ts";
import { readJsonSlots } from "./json-rows.ts";
import type { Reading } from "./reading.ts";
import { formatMarkup, parseMarkup } from "./slot-markup.ts";
import { findLayout, type TableLayout } from "./table-layout.ts";

/**
 * A spreadsheet runs a cell that starts with one of these signs, unless an apostrophe comes first.
 * A cell that already has apostrophes there gets one more, so that reading can always drop one.
 */
const FORMULA = /^'*[=+\-@＝＋－＠]/;

export function readTable(text: string, reading: Reading): void {
  const layout = findLayout(text);
  const { delimiter, header } = layout;
  if (!header) {
    const message = `There is no header, so column ${layout.text + 1} was read as the text and column ${layout.intent + 1} as the intent.`;
    reading.note(1, message);
  }
  let index = 0;
  let nextLine = 1;
  // Some tools write a space after the separator, which would hide the quote that follows it.
  const tight = header?.cells.slice(1).every((cell) => cell.startsWith(" "))
    ? text.replaceAll(`${delimiter} "`, `${delimiter}"`)
    : text;
  Papa.parse<string[]>(tight, {
    delimiter,
    newline: "\n",
    step({ data: cells, errors }) {
      const line = nextLine;
      nextLine += cells.join("").split("\n").length;
      if (index++ <= (header?.index ?? -1) || cells.every((cell) => cell.trim() === "")) return;
      // Files that were joined repeat their header.
      if (header?.cells.every((name, at) => name === cells[at])) return;
      reading.addRow(line, () => {
        if (errors.length === 0) return readRow(cells, layout);
        const reach = nextLine - line > 1 ? `, which runs on to line ${nextLine - 1}` : "";
        throw new DomainError(
          `A quote is not closed in this row${reach}. Quote the whole cell, and double each quote in it.`,
        );
      });
    },
  });
}

function readRow(cells: string[], layout: TableLayout): Example {
  if (cells.slice(layout.width).some((cell) => cell.trim() !== "")) {
    throw new DomainError(
      `The row has ${cells.length} cells, not ${layout.width}. Quote a text that has ${JSON.stringify(layout.delimiter)} in it.`,
    );
  }
  const [text, intent, slots] = [layout.text, layout.intent, layout.slots].map((at) => {
    const cell = cells[at] ?? "";
    return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
  });
  if (/^#(NAME\?|VALUE!|REF!)$/.test(text)) {
    throw new DomainError(`The spreadsheet replaced the text with ${text}. Type it again.`);
  }
  if (slots.trim() === "") return { ...parseMarkup(text), intent };
  return { text, intent, slots: readSlotsCell(text, slots.trim()) };
}

/** A JSON list as in JSON Lines, or `label=words; label=words`. */
function readSlotsCell(text: string, cell: string): Slot[] {
  if (cell.startsWith("[")) return readJsonSlots(text, parseList(cell));
  const pairs = cell.split(";").filter((pair) => pair.trim() !== "");
  return pairs.map((pair) => {
    const [, label, value] = /^([^=:]+)[=:](.+)$/s.exec(pair) ?? [];
    if (!label) throw new DomainError(`The slot "${pair.trim()}" is not written as label=words.`);
    const [first, second] = findWords(text, value);
    if (first && !second) return { label, start: first[0], end: first[1] };
    throw new DomainError(
      `"${value.trim()}" is ${first ? "more than once" : "not"} in the text. Mark it there, as [words](label).`,
    );
  });
}

function parseList(cell: string): unknown {
  try {
    // pandas writes a list with Python's single quotes.
    return JSON.parse(cell.includes('"') ? cell : cell.replaceAll("'", '"'));
  } catch {
    throw new DomainError("The slots cell is not a valid JSON list.");
  }
}

export function writeTable(examples: readonly Example[], delimiter: "," | "\t"): string {
  const data = examples.map((example) => [formatMarkup(example), example.intent]);
  const options = { delimiter, quotes: true, escapeFormulae: FORMULA };
  // Excel reads a file as UTF-8 only if it starts with the mark.
  return `\ufeff${Papa.unparse({ fields: ["text", "intent"], data }, options)}\r\n`;
}
