import type { SourceSpan } from "./speech-run.ts";

/** Text without its markup. */
interface MarkupText {
  readonly text: string;
  /** Where `text.slice(from, to)` came from. */
  sourceSpan(from: number, to: number): SourceSpan;
}

/** A tag of an SSML document, or one that stood in plain text. */
export interface MarkupElement extends SourceSpan {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly MarkupNode[];
}

export type MarkupNode = MarkupText | MarkupElement;

export function textOf(node: MarkupNode): string {
  return "text" in node ? node.text : node.children.map(textOf).join("");
}

export function spanOf(node: MarkupNode): SourceSpan {
  return "text" in node ? node.sourceSpan(0, node.text.length) : node;
}
