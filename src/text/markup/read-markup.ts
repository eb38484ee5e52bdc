import { decodeHTMLStrict } from "entities/decode";
import type { MarkupNode } from "../ssml/markup-tree.ts";
import type { SourceSpan } from "../ssml/speech-run.ts";
import { readTag, TAG } from "./html-tag.ts";
import { latexToText } from "./latex.ts";
import { replacesText, TreeWriter } from "./tree-writer.ts";

/*
 * A Markdown parser would take the stars of "2*3*4" and the sign of "> 5 mg", and needs a construct's
 * end before it knows the start. These forms are judged by their neighbours, so a stream can be read.
 */
interface Form {
  readonly pattern: RegExp;
  read(match: RegExpExecArray, span: SourceSpan, writer: TreeWriter, maxDepth: number): void;
}

const re = String.raw;
const form = (source: string, read: Form["read"]): Form => ({
  pattern: new RegExp(source, "muy"),
  read,
});
const drop: Form["read"] = () => {};
const endLine: Form["read"] = (_, span, writer) => writer.addEmpty("s", span);
const endParagraph: Form["read"] = (_, span, writer) => writer.addEmpty("p", span);
const writeAs =
  (text: string): Form["read"] =>
  (_, span, writer) =>
    writer.write(text, span);

/** Keeps the second group as it is written. The first is what stands before it. */
const keepInner: Form["read"] = ([, opening, inner], { start }, writer) =>
  writer.copy(start + opening.length, start + opening.length + inner.length);

const readFormula: Form["read"] = (match, span, writer) =>
  writer.write(latexToText(match.slice(1).join("")), span);

const INDENT = re`^[ \t]{0,40}`;
const QUOTES = re`(?:>[ \t]?){0,8}`;
const FENCE = "(?:```|~~~)";
const WORD = re`[\p{L}\p{N}]`;
const ADDRESS = re`\((?:[^\s()]|\([^\s()]*\)){0,2000}(?: "[^"\n]*")?\)`;
/** A line this short was ended on purpose, and not by wrapping. */
const SHORT_LINE = 50;

const FORMS: readonly Form[] = [
  form(
    re`(${INDENT}${FENCE}[^\n\x60]*\n)([^]*?)(?:${INDENT}${FENCE}[\x60~]*|(?![^]))`,
    (...parts) => {
      endParagraph(...parts);
      keepInner(...parts);
      endParagraph(...parts);
    },
  ),
  // A rule, a heading's underline, or the line under a table's header.
  form(re`${INDENT}(?:(?:[*_=] ?){3,200}|[|: ]*--[\-|: ]{0,400})[ \t]*$`, endLine),
  form(re`${INDENT}\[[^\]\n]{1,80}\]: +(?:https?:|\/)\S*.*$`, drop),
  form(re`${INDENT}${QUOTES}#{1,6} +(?!of\b)`, endParagraph),
  form(re`${INDENT}${QUOTES}[\-*+] +\[([ xX])\] `, ([, tick], span, writer) => {
    writer.addEmpty("s", span);
    writer.write(tick === " " ? "To do: " : "Done: ", span);
  }),
  form(re`${INDENT}${QUOTES}[\-*+•] +`, endLine),
  form(re`${INDENT}>${QUOTES}(?! ?[=\d$€£>])`, drop),
  form(re`${INDENT}\|`, endLine),
  form(re`\|[ \t]*$`, endLine),
  form(re`(?<=\| *)(?:✅|✓|✔)\ufe0f?(?= *\|)`, writeAs("yes")),
  form(re`(?<=\| *)(?:❌|✗|✘|✖)\ufe0f?(?= *\|)`, writeAs("no")),
  form(re`(?<!\|)\|(?!\|)`, writeAs(", ")),
  form(re`\n(?<=^ {0,3}#{1,6} .{1,300}\r?\n)`, endLine),
  form(re`\n(?<=^.{0,${SHORT_LINE}}[^\s,] *\r?\n)(?=[*_]{0,3}[\p{Lu}\d])`, endLine),
  form(re`(\x60{1,3})([^\x60\n]{1,500})\1`, keepInner),
  form(
    re`\\\(([^]{1,500}?)\\\)|\\\[(?=[^\]]{0,500}[\\^=])([^]{1,500}?)\\\]|\$\$(?!\$)([^$]{1,500})\$\$`,
    readFormula,
  ),
  // Between single dollars, only what cannot be two prices: "$x$" and "$2^n$", but not "$5-$10".
  form(
    re`(?<![\w$])\$(?=[a-zA-Z\\]|[^$\n]{0,200}[\\^=])([^$\s](?:[^$\n]{0,200}[^$\s])?)\$(?![\w$])`,
    readFormula,
  ),
  form(
    re`(?<![\p{L}:]|\\)(\\)([*_#\x60~|<>\[\]().!+\-$])|(\\)([*_#])`,
    ([whole], { end }, writer) => writer.copy(end - whole.length + 1, end),
  ),
  form(re`!?\[(?=[^\n]{0,300}?\]\()|\]${ADDRESS}|\]\[[^\]\s\d]{0,40}\]|\[\^\w{1,20}\]`, drop),
  form(re`(<)(https?:\/\/[^\s<>]{1,2000}|[\w.+\-]{1,64}@[\w.\-]{1,200})>`, keepInner),
  form(re`<!--[^]*?(?:-->|(?![^]))|<!(?:DOCTYPE|doctype)[^<>]*>|<\?xml[^<>]*>`, drop),
  form(re`<(script|style)\b[^]{0,20000}?<\/\1>`, drop),
  form(TAG, ([tag], span, writer, maxDepth) => readTag(tag, span, writer, maxDepth)),
  form(re`&#?\w{1,32};`, ([entity], span, writer) => writer.write(decodeHTMLStrict(entity), span)),
  // Stars that multiply or name a key stay.
  form(
    re`(?<=\d)\*\*?(?=\d)|(?<=${WORD})\*(?=${WORD})|(?<= )\*(?=[ .,]|\d+(?!.{0,80}\*))`,
    (_, span, writer) => writer.copy(span.start, span.end),
  ),
  form(re`\*+|~~|(?<!${WORD})_+|_+(?![\p{L}\p{N}_])`, drop),
];

/** Where a form can start. */
const CANDIDATE = /^[^\p{L}\p{N}]|[\n|`\\![\]<&*_~$✅✓✔❌✗✘✖]/gmu;
/** The start of a tag, a link, a formula or a piece of code whose end has not come yet. */
const UNFINISHED =
  /<[a-zA-Z/!?][^<>]{0,300}$|\[[^\]\n]{0,300}(?:\](?:\([^)\n]*)?)?$|`[^`\n]{0,200}$|(?:\\[([]|\$\$).{0,500}$|\$(?:[a-zA-Z\\]|\S{0,40} ?[\\^=])[^$\n]{0,200}$/sy;

export interface Markup {
  readonly nodes: readonly MarkupNode[];
  /** More text could change how the source is read from here on. */
  readonly settledEnd: number;
  /** Constructs that reach over sentences. The source can be cut only outside them. */
  readonly blocks: readonly SourceSpan[];
}

/** Plain text without its Markdown and HTML, but with any SSML tags that stand in it. */
export function readMarkup(source: string, maxDepth: number): Markup {
  const writer = new TreeWriter(source);
  const blocks: SourceSpan[] = [];
  let settledEnd = source.length;
  let done = 0;
  for (const { index } of source.matchAll(CANDIDATE)) {
    if (index < done) continue;
    const found = matchForm(source, index);
    if (!found) {
      UNFINISHED.lastIndex = index;
      if (UNFINISHED.test(source)) settledEnd = Math.min(settledEnd, index);
      continue;
    }
    writer.copy(done, index);
    done = index + found.match[0].length;
    const span = { start: index, end: done };
    blocks.push(span);
    found.read(found.match, span, writer, maxDepth);
  }
  writer.copy(done, source.length);
  const replacing = writer.openElements.find(({ name }) => replacesText(name));
  const nodes = writer.finish();
  return {
    nodes,
    settledEnd: Math.min(settledEnd, replacing?.start ?? settledEnd),
    blocks: [...blocks, ...nodes.filter((node) => "name" in node)],
  };
}

function matchForm(source: string, index: number) {
  for (const { pattern, read } of FORMS) {
    pattern.lastIndex = index;
    const match = pattern.exec(source);
    if (match) return { match, read };
  }
  return undefined;
}
