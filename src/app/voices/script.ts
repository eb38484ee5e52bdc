import { spanOf } from "../../text/ssml/markup-tree.ts";
import { isSsml, parseSsml } from "../../text/ssml/parse-ssml.ts";
import { SsmlError } from "../../text/ssml/ssml-error.ts";
import { parseTree } from "../../text/ssml/xml-tree.ts";

/** Only keeps the page safe. The backend has the limit that counts, which its operator sets. */
const MAX_DEPTH = 256;

/** What is wrong with the SSML, if the text is SSML. */
export function scriptFault(text: string): SsmlError | undefined {
  try {
    parseSsml(text, MAX_DEPTH);
    return undefined;
  } catch (error) {
    if (error instanceof SsmlError) return error;
    throw error;
  }
}

const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** XML has no way to write most control characters, so those become spaces. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>\uFFFE\uFFFF]|\p{Cs}|[^\P{Cc}\t\n\r]/gu, (mark) => ESCAPES[mark] ?? " ");
}

export interface Script {
  readonly text: string;
  /** Where an offset of `text` lies in what the user wrote. */
  sourceOffset(offset: number): number;
}

function wrapPlain(source: string, open: string, close: string): Script {
  const head = `<speak>${open}`;
  const offsets: number[] = [];
  let at = 0;
  for (const character of source) {
    offsets.push(...Array<number>(escapeXml(character).length).fill(at));
    at += character.length;
  }
  return {
    text: `${head}${escapeXml(source)}${close}</speak>`,
    sourceOffset: (offset) => offsets[Math.max(0, offset - head.length)] ?? source.length,
  };
}

/** Puts all of plain text, or of well-formed SSML, inside `<prosody>` with these attributes. */
export function withProsody(source: string, attributes: string): Script {
  const unchanged = { text: source, sourceOffset: (offset: number) => offset };
  if (attributes === "") return unchanged;
  const [open, close] = [`<prosody ${attributes}>`, "</prosody>"];
  if (!isSsml(source)) return wrapPlain(source, open, close);
  const { children } = parseTree(source, MAX_DEPTH);
  if (children.length === 0) return unchanged;
  const [from, to] = [spanOf(children[0]).start, spanOf(children[children.length - 1]).end];
  return {
    text: source.slice(0, from) + open + source.slice(from, to) + close + source.slice(to),
    sourceOffset: (offset) => offset - open.length,
  };
}
