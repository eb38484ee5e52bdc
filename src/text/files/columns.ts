import Papa from "papaparse";
import { FileError } from "./read-file.ts";

const DELIMITERS = [",", ";", "\t", "|"];
/** Room for a title and notes above the header. */
const HEADER_ROWS = 50;
/** A spreadsheet would run such a cell, so it is written behind one more apostrophe. */
const FORMULA = /^'*[=+\-@＝＋－＠]/;
const SPREADSHEET_FAULT = /^#(?:NAME\?|VALUE!|REF!|N\/A)$/;

/** The headings that each column may have, the usual one first. The first two columns are required. */
type Headings<Key extends string> = Readonly<Record<Key, readonly string[]>>;

type Row<Key extends string> = Record<Key, string> & { readonly line: number };

const plain = (heading: string) => heading.toLowerCase().replace(/[^a-z]|s\W*$/g, "");

export function isHeading(cell: string, choices: readonly string[]): boolean {
  return choices.map(plain).includes(plain(cell));
}

/** The rows of a CSV or TSV table with a header. */
export function readColumns<Key extends string>(text: string, headings: Headings<Key>): Row<Key>[] {
  const header = findHeader(text, headings);
  const { delimiter, columns } = header;
  // Some tools write a space after the separator, which would hide the quote that follows it.
  const isSpaced = header.cells.slice(1).every((cell) => cell.startsWith(" "));
  const tight = isSpaced ? text.replaceAll(`${delimiter} "`, `${delimiter}"`) : text;
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: "\n" });
  const rows: Row<Key>[] = [];
  let nextLine = 1;
  for (const [index, cells] of data.entries()) {
    const line = nextLine;
    nextLine += cells.join("").split("\n").length;
    if (index <= header.index || cells.every((cell) => cell.trim() === "")) continue;
    // Files that were joined repeat their header.
    if (header.cells.every((heading, at) => heading === cells[at])) continue;
    const fault = errors.some(({ row }) => row === index)
      ? "A quote is not closed. Quote the whole cell, and double each quote in it."
      : faultOf(cells, header.cells.length, delimiter);
    if (fault) throw new FileError(`Line ${line}: ${fault}`);
    const values = columns.map(({ key, at }) => [key, unprotected(cells[at] ?? "")]);
    rows.push({ ...Object.fromEntries(values), line });
  }
  return rows;
}

function findHeader<Key extends string>(text: string, headings: Headings<Key>) {
  const wanted = Object.entries(headings) as [Key, readonly string[]][];
  for (const delimiter of DELIMITERS) {
    const { data } = Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: HEADER_ROWS });
    for (const [index, cells] of data.entries()) {
      const names = cells.map(plain);
      const columns = wanted.map(([key, choices]) => {
        const name = choices.map(plain).find((choice) => names.includes(choice));
        return { key, at: name ? names.indexOf(name) : -1 };
      });
      if (columns[0].at < 0 || columns[1].at < 0 || columns[0].at === columns[1].at) continue;
      const twice = columns.find(({ at }) => at >= 0 && names.lastIndexOf(names[at]) !== at);
      if (!twice) return { delimiter, index, cells, columns };
      throw new FileError(`The header has two columns named "${cells[twice.at]}". Rename one.`);
    }
  }
  const [first, second] = wanted.map(([, [usual]]) => usual);
  throw new FileError(`No row names the columns. Start the table with "${first}" and "${second}".`);
}

function faultOf(cells: readonly string[], width: number, delimiter: string): string | undefined {
  if (cells.slice(width).some((cell) => cell.trim() !== "")) {
    const mark = JSON.stringify(delimiter);
    return `The row has ${cells.length} cells, not ${width}. Quote a text that has ${mark} in it.`;
  }
  const lost = cells.find((cell) => SPREADSHEET_FAULT.test(cell));
  return lost && `The spreadsheet replaced a cell with ${lost}. Type it again.`;
}

function unprotected(written: string): string {
  const cell = written.trim();
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

export function writeCsv(fields: string[], data: string[][]): string {
  // Excel reads a file as UTF-8 only if it starts with the mark.
  return `\ufeff${Papa.unparse({ fields, data }, { quotes: true, escapeFormulae: FORMULA })}\r\n`;
}
