import { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import type { MarkupElement, MarkupNode } from "./markup-tree.ts";
import { SsmlError } from "./ssml-error.ts";

/** A comment, CDATA section or instruction, else a tag (group 1). No branch passes a "<" twice. */
const MARKUP =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|(<[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*>?)/gs;

/** Runs before the XML parser, which recurses once for each level and skips a DTD in silence. */
function checkShape(source: string, maxDepth: number): void {
  let depth = 0;
  for (const { 1: tag, index } of source.matchAll(MARKUP)) {
    if (tag?.startsWith("<!ENTITY") || (tag?.startsWith("<!DOCTYPE") && tag.includes("["))) {
      const reason = "DTDs and entities are never expanded. Remove the declaration.";
      throw new SsmlError("invalid", reason, source, index);
    }
    if (!tag?.endsWith(">") || tag.startsWith("<!") || tag.endsWith("/>")) continue;
    depth += tag.startsWith("</") ? -1 : 1;
    if (depth > maxDepth) {
      const reason = `Tags nest more than ${maxDepth} deep, which is the limit.`;
      throw new SsmlError("limit", reason, source, index);
    }
  }
}

function explain(error: XmlError): string {
  const cause = error.message.slice(0, error.message.lastIndexOf(` (line ${error.line}, `));
  const hint = /reference|entity/.test(cause) ? ' Write "&" as &amp;.' : "";
  return `${cause.slice(0, 120)}.${hint}`;
}

/** Parses XML into nodes that know their offsets in `source`. */
export function parseTree(source: string, maxDepth: number): MarkupElement {
  checkShape(source, maxDepth);
  // XML allows nothing before its declaration, but a template string often starts with a newline.
  const xml = source.replace(/^\s+<\?xml\s[^<>]*>/, (prolog) => " ".repeat(prolog.length));
  try {
    const options = { includeOffsets: true, preserveCdata: true, preserveComments: true };
    return toMarkup(parseXml(xml, options).root as XmlElement, source);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The parser counts code points.
    const offset = [...source].slice(0, error.pos).join("").length;
    const strayBracket = /^<(?![\p{L}_:/])/u.test(source.slice(offset, offset + 2));
    const reason = strayBracket ? 'A "<" starts no tag. Write it as &lt;.' : explain(error);
    throw new SsmlError("invalid", reason, source, offset);
  }
}

function toMarkup(element: XmlElement, source: string): MarkupElement {
  const { name, attributes, start, end } = element;
  const children = element.children.flatMap((node): MarkupNode[] => {
    if (node instanceof XmlElement) return [toMarkup(node, source)];
    if (!(node instanceof XmlText)) return [];
    const offsets = textOffsets(source, node.start, node.text);
    const sourceSpan = (from: number, to: number) => ({ start: offsets[from], end: offsets[to] });
    return [{ text: node.text, sourceSpan }];
  });
  return { name, attributes, children, start, end };
}

/**
 * Where each code unit of a text node starts in the source, and then where the last one ends.
 * References and CRLF are longer in the source than in `text`.
 */
function textOffsets(source: string, start: number, text: string): number[] {
  const isCdata = source.startsWith("<![CDATA[", start);
  const offsets: number[] = [];
  let at = isCdata ? start + "<![CDATA[".length : start;
  for (const character of text) {
    for (let unit = 0; unit < character.length; unit++) offsets.push(at);
    if (!isCdata && source[at] === "&") at = source.indexOf(";", at) + 1;
    else at += source.startsWith("\r\n", at) ? 2 : character.length;
  }
  offsets.push(at);
  return offsets;
}
