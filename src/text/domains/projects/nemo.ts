import Papa from "papaparse";
import { DomainError, type MarkedText, type Slot } from "../example.ts";
import { findField } from "../field-names.ts";
import type { ProjectFiles } from "./project-files.ts";

const INTENT_LIST = /(^|\/)dict\.intents\.csv$/i;

interface Row {
  readonly row: string;
  readonly line: number;
}

/** Without the empty rows, and without the lines that Excel or a chat put around a table. */
function rowsOf(text: string): Row[] {
  const rows = text.split("\n").map((row, index) => ({ row: row.trim(), line: index + 1 }));
  return rows.filter(({ row }) => /[^\s,;"]/.test(row) && !/^(sep=.?|```\w*)$/.test(row));
}

function cellsOf(row: string, delimiter: string): string[] {
  const { data, errors } = Papa.parse<string[]>(row, { delimiter });
  // NeMo itself knows no quoting, so a sentence may well start with a quote.
  return (errors.length > 0 ? row.split(delimiter) : data[0]).map((cell) => cell.trim());
}

/** A label's number is its row's. */
function namesOf(text: string): string[] {
  const rows = rowsOf(text).filter(({ row }) => !row.startsWith("# "));
  return rows.map(({ row }) => cellsOf(row, /[\t;,]/.exec(row)?.[0] ?? ",")[0]);
}

/** The header, if there is one, says how the columns are separated and ordered. */
function sentencesOf(text: string): { sentence: string; label: string; line: number }[] {
  const rows = rowsOf(text);
  const layouts = rows.slice(0, 20).flatMap(({ row }, index) =>
    ["\t", ",", ";"].map((delimiter) => {
      const cells = cellsOf(row, delimiter);
      return {
        delimiter,
        index,
        text: findField(cells, "text"),
        intent: findField(cells, "intent"),
      };
    }),
  );
  const layout = layouts.find((each) => each.text >= 0 && each.intent >= 0) ?? {
    delimiter: "\t",
    index: -1,
    text: 0,
    intent: 1,
  };
  return rows.slice(layout.index + 1).map(({ row, line }) => {
    const cells = cellsOf(row, layout.delimiter);
    return { sentence: cells[layout.text] ?? "", label: cells[layout.intent] ?? "", line };
  });
}

/** NeMo's intent-and-slot folder. Sentences and tags are on matching rows, with labels as numbers. */
export async function readNemo(files: ProjectFiles): Promise<boolean> {
  const { reading } = files;
  const lists = files.matching(INTENT_LIST);
  for (const list of lists) {
    const sibling = (name: string) => {
      const path = list.path.replace(INTENT_LIST, `$1${name}`);
      const file = files.at(path);
      if (file) return file;
      throw new DomainError(`${path} is missing. NeMo's folder has it beside ${list.path}.`);
    };
    const intents = await files.use(list, namesOf);
    const tagNames = await files.use(sibling("dict.slots.csv"), namesOf);
    const tagRows = await files.use(sibling("train_slots.tsv"), rowsOf);
    await files.use(sibling("train.tsv"), (text) => {
      const rows = sentencesOf(text);
      if (rows.length !== tagRows.length) {
        throw new DomainError(
          `There are ${rows.length} sentences, and train_slots.tsv has tags for ${tagRows.length}. Give each sentence one row there.`,
        );
      }
      for (const [index, { sentence, label, line }] of rows.entries()) {
        reading.addRow(line, () => {
          const tags = (tagRows[index].row.match(/[^\s",;]+/g) ?? []).map((tag) =>
            nameAt(tagNames, tag, "slots"),
          );
          return { ...marked(sentence, tags), intent: nameAt(intents, label, "intents") };
        });
      }
    });
    if (reading.examples.some(({ intent }) => intent === intents.at(-1))) continue;
    reading.file = list.path;
    reading.note(
      1,
      `The last intent has no sentence. If "${intents[0]}" is a title, remove it: it shifts every name.`,
    );
  }
  return lists.length > 0;
}

function nameAt(names: readonly string[], number: string, list: string): string {
  const name = number === "" ? undefined : names[Number(number)];
  if (name !== undefined) return name;
  throw new DomainError(
    `"${number}" is not the number of one of the ${names.length} rows of dict.${list}.csv, counted from 0.`,
  );
}

/** Tags may have `B-` and `I-` or not. Without them, a run of one tag is one slot. */
function marked(text: string, tags: readonly string[]): MarkedText {
  const words = [...text.matchAll(/\S+/g)];
  if (words.length !== tags.length) {
    throw new DomainError(
      `The sentence has ${words.length} words, and train_slots.tsv has ${tags.length} tags for it.`,
    );
  }
  const labels = tags.map((tag) => tag.replace(/^[BI]-/i, ""));
  const slots: Slot[] = [];
  for (const [at, { 0: word, index }] of words.entries()) {
    if (/^o$/i.test(tags[at])) continue;
    const continued =
      labels[at] === labels[at - 1] && !/^B-/i.test(tags[at]) ? slots.pop() : undefined;
    const end = index + word.replace(/(?<=.)[,.?!]$/, "").length;
    slots.push({ label: labels[at], start: continued?.start ?? index, end });
  }
  return { text, slots };
}
