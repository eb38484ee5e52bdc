import { ENTRY_KINDS } from "../domain-content.ts";
import { NoTrainingData } from "../example.ts";
import type { Reading } from "../reading.ts";
import { parseMarkup } from "../slot-markup.ts";

const HEADING = /^##[ \t]*(intent|synonym|regex|lookup)[ \t]*:(.*)$/i;
const ITEM = /^[-*+](.*)$/;

/** The format of Rasa 1: a heading such as `## intent:greet`, and then a list. */
export function readRasaMarkdown(text: string, reading: Reading): void {
  // A comment gives way to its line breaks, so that lines keep their numbers.
  const lines = text
    .replace(/<!--.*?(?:-->|$)/gs, (comment) => comment.replace(/[^\n]+/g, ""))
    .split("\n")
    .map((line) => line.trim());
  const headings = lines.flatMap((line, index) => (line.startsWith("##") ? index : []));
  if (!headings.some((index) => HEADING.test(lines[index]))) {
    throw new NoTrainingData('The Markdown has no heading such as "## intent:greet".');
  }
  for (const [order, start] of headings.entries()) {
    const [, written, name] = HEADING.exec(lines[start]) ?? [];
    if (!written) {
      reading.note(
        start + 1,
        "This section is no intent, synonym, regex or lookup, and is not used.",
      );
      continue;
    }
    const kind = ENTRY_KINDS.find((each) => each === written.toLowerCase());
    const items: string[] = [];
    for (const [offset, row] of lines.slice(start + 1, headings[order + 1]).entries()) {
      const line = start + offset + 2;
      const item = ITEM.exec(row)?.[1];
      if (item !== undefined && kind) items.push(item);
      else if (item !== undefined)
        reading.addRow(line, () => ({ ...parseMarkup(item), intent: name }));
      else if (row === "" || row.startsWith("#")) continue;
      else if (kind === "lookup") reading.addLookupFile(line, name.trim(), row);
      else reading.note(line, 'The line does not start with "- ", and is not used.');
    }
    if (kind && items.length > 0) reading.addEntry(start + 1, { kind, name, items });
  }
}
