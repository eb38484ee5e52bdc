import { fieldOf, readJsonRow, recordsOf, stringsOf, textOf } from "../json-rows.ts";
import type { Reading } from "../reading.ts";
import { jsonLineFinder, parseJson } from "../versioned-json.ts";

const ROOT = "rasa_nlu_data";
/** The last two are from before Rasa NLU 0.9. */
const EXAMPLE_LISTS = ["common_examples", "intent_examples", "entity_examples"];

/** The JSON format of Rasa NLU. */
export function readRasaJson(text: string, reading: Reading): void {
  const data = fieldOf(parseJson(text), ROOT);
  const lineOf = jsonLineFinder(text);
  const rowsOf = (list: string) =>
    recordsOf(fieldOf(data, list)).map((row, index) => ({
      row,
      line: () => lineOf(ROOT, list, index),
    }));
  for (const { row, line } of EXAMPLE_LISTS.flatMap(rowsOf)) {
    if (textOf(row, "intent")) reading.addRow(line, () => readJsonRow(row));
    else reading.note(line, "The example has no intent, and is not used.");
  }
  for (const { row, line } of rowsOf("entity_synonyms")) {
    const items = stringsOf(fieldOf(row, "synonyms"));
    reading.addEntry(line, { kind: "synonym", name: textOf(row, "value"), items });
  }
  for (const { row, line } of rowsOf("regex_features")) {
    const items = [textOf(row, "pattern")];
    reading.addEntry(line, { kind: "regex", name: textOf(row, "name"), items });
  }
  for (const { row, line } of rowsOf("lookup_tables")) {
    const [name, elements] = [textOf(row, "name"), fieldOf(row, "elements")];
    if (typeof elements === "string") reading.addLookupFile(line(), name, elements);
    else reading.addEntry(line, { kind: "lookup", name, items: stringsOf(elements) });
  }
}
