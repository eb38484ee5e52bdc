import {
  Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseAllDocuments,
  Scalar,
  type YAMLMap,
} from "yaml";
import { DomainError, type Example } from "./example.ts";
import type { Reading } from "./reading.ts";
import { formatMarkup, parseMarkup } from "./slot-markup.ts";

const UNUSED_ENTRIES = ["synonym", "regex", "lookup"];

interface Source {
  readonly reading: Reading;
  lineOf(node: unknown): number;
  /** A key's value in any letter case, with an alias followed. */
  field(map: YAMLMap, key: string): unknown;
}

export function readRasaYaml(text: string, reading: Reading): void {
  const lineCounter = new LineCounter();
  const lineOf = (node: unknown) =>
    lineCounter.linePos((isNode(node) && node.range?.[0]) || 0).line;
  // In the failsafe schema an intent named "no" or "007" stays a string.
  const options = { lineCounter, schema: "failsafe", prettyErrors: false } as const;
  // Text that is copied from a web page is indented with no-break spaces.
  const spaced = text.replaceAll("\u00a0", " ");
  let hasNlu = false;
  for (const document of parseAllDocuments(spaced, options)) {
    const [error] = document.errors;
    if (error) {
      const { line } = lineCounter.linePos(error.pos[0]);
      throw new DomainError(`Line ${line} is not valid YAML: ${error.message}.`);
    }
    const field = (map: YAMLMap, key: string) => {
      const value = map.items.find((pair) => String(pair.key).toLowerCase() === key)?.value;
      return isAlias(value) ? value.resolve(document) : value;
    };
    const nlu = isMap(document.contents) ? field(document.contents, "nlu") : undefined;
    if (!isSeq(nlu)) continue;
    hasNlu = true;
    for (const entry of nlu.items) readEntry(entry, { reading, lineOf, field });
  }
  if (!hasNlu) throw new DomainError('The YAML has no "nlu" list of intents with examples.');
}

function readEntry(entry: unknown, source: Source): void {
  const { reading, lineOf, field } = source;
  const line = lineOf(entry);
  const unused = isMap(entry) && UNUSED_ENTRIES.find((kind) => field(entry, kind));
  if (unused) {
    reading.notes.push({ line, message: `Training does not use this "${unused}" entry.` });
    return;
  }
  const intent = isMap(entry) && field(entry, "intent");
  const examples = isMap(entry) && field(entry, "examples");
  if (!isScalar(intent) || !(isScalar(examples) || isSeq(examples))) {
    reading.problems.push({ line, message: 'The entry needs an "intent" and "examples".' });
    return;
  }
  const add = (exampleLine: number, markup: string | undefined, fault: string) =>
    reading.addRow(exampleLine, () => {
      if (markup === undefined) throw new DomainError(fault);
      return { ...parseMarkup(markup), intent: String(intent.value) };
    });
  if (isSeq(examples)) {
    for (const item of examples.items) {
      const text = isMap(item) ? field(item, "text") : item;
      const fault = 'The example is not text. Quote it, or write "examples: |".';
      add(lineOf(item), isScalar(text) ? String(text.value) : undefined, fault);
    }
  } else if (examples.type === Scalar.BLOCK_FOLDED) {
    const message = '">" joins the examples into one. Write "examples: |".';
    reading.problems.push({ line: lineOf(examples), message });
  } else {
    const isBlock = examples.type === Scalar.BLOCK_LITERAL;
    for (const [index, row] of String(examples.value).split("\n").entries()) {
      if (/^\s*(#|$)/.test(row)) continue;
      const rowLine = lineOf(examples) + (isBlock ? index + 1 : 0);
      add(rowLine, /^\s*-(.*)$/s.exec(row)?.[1], 'An example starts with "- ".');
    }
  }
}

export function writeRasaYaml(examples: readonly Example[]): string {
  const blocks = new Map<string, string>();
  for (const example of examples) {
    blocks.set(example.intent, `${blocks.get(example.intent) ?? ""}- ${formatMarkup(example)}\n`);
  }
  const nlu = [...blocks].map(([intent, block]) => ({ intent, examples: block }));
  // YAML 1.1 quotes an intent such as "no", which older parsers would take for a boolean.
  return new Document({ version: "3.1", nlu }, { version: "1.1" }).toString({
    blockQuote: "literal",
    directives: false,
    lineWidth: 0,
  });
}
