import { DomainError, type MarkedText, type Slot } from "../example.ts";
import type { ProjectFiles } from "./project-files.ts";

const INTENT_LIST = /(^|\/)dict\.intents\.csv$/i;

/** Rows with their line numbers, without the empty ones. */
function rowsOf(text: string): { row: string; line: number }[] {
  const rows = text.split("\n").map((row, index) => ({ row: row.trim(), line: index + 1 }));
  return rows.filter(({ row }) => /[^\s,;]/.test(row));
}

/** A spreadsheet quotes a cell that has a comma or a quote in it. */
const unquoted = (cell: string) =>
  /^"(?:[^"]|"")*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;

const namesOf = (text: string) => rowsOf(text).map(({ row }) => unquoted(row));

/** NeMo's intent-and-slot folder. Sentences and tags are on matching rows, with labels as numbers. */
export async function readNemo(files: ProjectFiles): Promise<boolean> {
  const lists = files.matching(INTENT_LIST);
  for (const list of lists) {
    const sibling = (name: string) => {
      const path = list.path.replace(INTENT_LIST, `$1${name}`);
      const file = files.at(path);
      if (!file)
        throw new DomainError(`${path} is missing. NeMo's folder has it beside ${list.path}.`);
      return file;
    };
    const intents = await files.use(list, namesOf);
    const tagNames = await files.use(sibling("dict.slots.csv"), namesOf);
    const tagRows = await files.use(sibling("train_slots.tsv"), rowsOf);
    await files.use(sibling("train.tsv"), (text) => {
      const all = rowsOf(text);
      const header = all.findIndex(({ row }) => /^"?sentence\W+label\W*$/i.test(row));
      const rows = all.slice(header + 1);
      if (rows.length !== tagRows.length) {
        throw new DomainError(
          `There are ${rows.length} sentences, and train_slots.tsv has tags for ${tagRows.length}. Give each sentence one row there.`,
        );
      }
      for (const [index, { row, line }] of rows.entries()) {
        files.reading.addRow(line, () => {
          const [, sentence, number] = /^(.*)[\s,;]"?(\d+)"?$/.exec(row) ?? [];
          if (!sentence)
            throw new DomainError("The row is not a sentence, a tab and an intent's number.");
          const tags = unquoted(tagRows[index].row).split(/\s+/);
          return {
            ...marked(
              unquoted(sentence.trim()),
              tags.map((tag) => nameAt(tagNames, tag, "slots")),
            ),
            intent: nameAt(intents, number, "intents"),
          };
        });
      }
    });
  }
  return lists.length > 0;
}

function nameAt(names: readonly string[], number: string, list: string): string {
  const name = /^\d+$/.test(number) ? names[Number(number)] : undefined;
  if (name !== undefined) return name;
  throw new DomainError(
    `dict.${list}.csv has rows 0 to ${names.length - 1}, and none for "${number}".`,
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
    slots.push({ label: labels[at], start: continued?.start ?? index, end: index + word.length });
  }
  return { text, slots };
}
