import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parse,
  parseAllDocuments,
  Scalar,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";
import { ENTRY_KINDS, type Entry } from "../domain-content.ts";
import { DomainError } from "../example.ts";

/** A line of a block of examples, or an item of a list of them. A comment has neither text nor fault. */
export interface Row {
  readonly line: number;
  readonly text?: string;
  readonly fault?: string;
  readonly metadata?: string;
  /** The line as it is written, or the list's node. */
  readonly source: unknown;
}

/** An item of the `nlu` list. */
export type YamlEntry = { readonly line: number; readonly node: unknown } & (
  | { readonly fault: string }
  | {
      readonly kind: "intent" | Entry["kind"];
      readonly name: Scalar<string>;
      readonly examples: Scalar | YAMLSeq;
      readonly rows: readonly Row[];
    }
);

export interface RasaDocument {
  readonly document: Document;
  readonly nlu: YAMLSeq;
  readonly entries: readonly YamlEntry[];
}

/** The documents of a file that have an `nlu` list. Their nodes can be edited and written again. */
export function parseRasaYaml(written: string): RasaDocument[] {
  const lineCounter = new LineCounter();
  const placeOf = (node: unknown) => lineCounter.linePos((isNode(node) && node.range?.[0]) || 0);
  // Text that is copied from a web page is indented with no-break spaces.
  const text = written.replaceAll("\u00a0", " ");
  // In the failsafe schema an intent named "no" or "007" stays a string.
  const options = { lineCounter, schema: "failsafe", prettyErrors: false } as const;
  return parseAllDocuments(text, { ...options, customTags: ["null"] }).flatMap((document) => {
    const [error] = document.errors;
    if (error) {
      const { line } = lineCounter.linePos(error.pos[0]);
      throw new DomainError(`Line ${line} is not valid YAML: ${error.message}.`);
    }
    const source: Source = {
      lineOf: (node) => placeOf(node).line,
      field(map, key) {
        const pair = map.items.find((each) => String(each.key).toLowerCase() === key);
        // A copy takes the alias's place, so that editing one entry leaves the other alone.
        if (pair && isAlias(pair.value)) pair.value = pair.value.resolve(document)?.clone();
        return pair?.value;
      },
      asJson(node) {
        if (!isMap(node) || !node.range) return undefined;
        try {
          // Parsed again, since numbers and booleans are strings in the failsafe schema.
          const indent = " ".repeat(placeOf(node).col - 1);
          return JSON.stringify(parse(indent + text.slice(node.range[0], node.range[1])));
        } catch {
          return undefined;
        }
      },
    };
    const nlu = isMap(document.contents) ? source.field(document.contents, "nlu") : undefined;
    if (!isSeq(nlu)) return [];
    return { document, nlu, entries: nlu.items.map((node) => entryOf(node, source)) };
  });
}

interface Source {
  lineOf(node: unknown): number;
  /** A key's value in any letter case, with an alias followed. */
  field(map: YAMLMap, key: string): unknown;
  asJson(node: unknown): string | undefined;
}

const textOf = ({ value, source }: Scalar) => String(value ?? source ?? "");

function entryOf(node: unknown, source: Source): YamlEntry {
  const place = { node, line: source.lineOf(node) };
  const field = (key: string) => isMap(node) && source.field(node, key);
  const kind = (["intent", ...ENTRY_KINDS] as const).find(field);
  const [name, examples] = [kind && field(kind), field("examples")];
  if (!kind || !isScalar<string>(name) || !(isScalar(examples) || isSeq(examples))) {
    return { ...place, fault: `The entry needs "${kind ?? "intent"}" and "examples".` };
  }
  if (isScalar(examples) && examples.type === Scalar.BLOCK_FOLDED) {
    const fault = '">" joins the examples into one. Write "examples: |".';
    return { node, line: source.lineOf(examples), fault };
  }
  name.value = textOf(name);
  const rows = isSeq(examples) ? listRows(examples, source) : blockRows(examples, source);
  return { ...place, kind, name, examples, rows };
}

function listRows({ items }: YAMLSeq, { field, lineOf, asJson }: Source): Row[] {
  return items.map((item) => {
    const place = { source: item, line: lineOf(item) };
    const text = isMap(item) ? field(item, "text") : item;
    if (!isScalar(text)) {
      return { ...place, fault: 'The example is not text. Quote it, or write "examples: |".' };
    }
    return {
      ...place,
      text: textOf(text),
      metadata: asJson(isMap(item) && field(item, "metadata")),
    };
  });
}

function blockRows(block: Scalar, { lineOf }: Source): Row[] {
  const lines = textOf(block).replace(/\n$/, "").split("\n");
  return lines.map((source, index) => {
    const line = lineOf(block) + (block.type === Scalar.BLOCK_LITERAL ? index + 1 : 0);
    if (/^\s*(#|$)/.test(source)) return { line, source };
    const text = /^\s*-(.*)$/s.exec(source)?.[1];
    return {
      line,
      source,
      ...(text === undefined ? { fault: 'An example starts with "- ".' } : { text }),
    };
  });
}
