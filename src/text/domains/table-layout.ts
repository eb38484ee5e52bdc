import Papa from "papaparse";
import { DomainError, NoTrainingData } from "./example.ts";
import { findField } from "./field-names.ts";

const DELIMITERS = ["\t", ",", ";", "|"];
/** Enough for a title and notes above the header, and to tell texts from intents without one. */
const SAMPLE_ROWS = 200;

export interface TableLayout {
  readonly delimiter: string;
  /** Absent in a table that starts with its data. */
  readonly header?: { readonly index: number; readonly cells: readonly string[] };
  readonly width: number;
  readonly text: number;
  readonly intent: number;
  /** -1 where slots are marked in the text. */
  readonly slots: number;
}

/** Finds the separator and the columns, by the header or else by what the columns hold. */
export function findLayout(text: string): TableLayout {
  const samples = DELIMITERS.map((delimiter) => ({
    delimiter,
    rows: Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: SAMPLE_ROWS }).data,
  }));
  const layout =
    samples.map(layoutFromHeader).find(Boolean) ?? samples.map(layoutFromContent).find(Boolean);
  if (layout) return layout;
  throw new NoTrainingData(
    'No header row names the columns. Start the table with "text" and "intent".',
  );
}

interface Sample {
  readonly delimiter: string;
  readonly rows: string[][];
}

function layoutFromHeader({ delimiter, rows }: Sample): TableLayout | undefined {
  for (const [index, cells] of rows.entries()) {
    const [text, intent, slots] = (["text", "intent", "slots"] as const).map((field) =>
      findField(cells, field),
    );
    if (text < 0 || intent < 0) continue;
    const twice = [text, intent].find((at) => cells.lastIndexOf(cells[at]) !== at);
    if (twice !== undefined) {
      throw new DomainError(`The header has two columns named "${cells[twice]}". Rename one.`);
    }
    return { delimiter, header: { index, cells }, width: cells.length, text, intent, slots };
  }
  return undefined;
}

/** Two columns, of which one has names without spaces and the other mostly sentences. */
function layoutFromContent({ delimiter, rows }: Sample): TableLayout | undefined {
  const filled = rows.filter((cells) => cells.some((cell) => cell.trim() !== ""));
  const pairs = filled.filter((cells) => cells.length === 2);
  if (pairs.length <= filled.length * 0.8) return undefined;
  const spaced = [0, 1].map((at) => pairs.filter((cells) => /\s/.test(cells[at].trim())).length);
  const intent = spaced.indexOf(0);
  if (intent < 0 || spaced[1 - intent] < pairs.length / 2) return undefined;
  return { delimiter, width: 2, text: 1 - intent, intent, slots: -1 };
}
