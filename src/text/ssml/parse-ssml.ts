import { XmlElement, XmlText } from "@rgrove/parse-xml";
import { breakLengthMs } from "./break-length.ts";
import { readPhonemes } from "./phonemes.ts";
import { applyEmphasis, applyProsody, NEUTRAL_PROSODY, type Prosody } from "./prosody.ts";
import { sayAs } from "./say-as.ts";
import type { SourceSpan, SpeechRun } from "./speech-run.ts";
import { AttributeError, SsmlError } from "./ssml-error.ts";
import { parseTree, textOffsets } from "./xml-tree.ts";

/** Each tag with its attributes. `emotion` and `detail` are accepted and have no effect. */
const SSML_TAGS: Readonly<Record<string, readonly string[]>> = {
  speak: ["version"],
  p: [],
  s: [],
  prosody: ["rate", "pitch", "volume", "emotion"],
  emphasis: ["level"],
  break: ["time", "strength"],
  phoneme: ["ph", "alphabet"],
  sub: ["alias"],
  "say-as": ["interpret-as", "format", "detail"],
};

/** Whether the text starts as SSML, well-formed or not. Anything else is plain text. */
export function isSsml(text: string): boolean {
  const prolog = /\s*(?:<\?.*?\?>|<!--.*?-->)/sy;
  let at = 0;
  while (prolog.test(text)) at = prolog.lastIndex;
  return /^(?:<speak|<!DOCTYPE\s+speak)(?![\w.:-])/.test(text.slice(at).trimStart());
}

/** Flattens SSML into runs in spoken order; plain text is one run. Throws `SsmlError`. */
export function parseSsml(text: string, maxDepth: number): SpeechRun[] {
  if (!isSsml(text)) {
    const sourceSpan = (start: number, end: number) => ({ start, end });
    return [{ kind: "text", text, prosody: NEUTRAL_PROSODY, sourceSpan }];
  }
  return mergeBoundaries(readElement(parseTree(text, maxDepth), NEUTRAL_PROSODY, text));
}

function readElement(element: XmlElement, prosody: Prosody, source: string): SpeechRun[] {
  try {
    checkNames(element, source);
    return runsOf(element, prosody, source);
  } catch (error) {
    if (!(error instanceof AttributeError)) throw error;
    const name = error.attribute.replaceAll(".", "\\.");
    const startTag = source.slice(element.start, element.children[0]?.start ?? element.end);
    const found = startTag.search(new RegExp(`\\s${name}\\s*=`));
    const reason = `In <${element.name}>, ${error.message}`;
    throw new SsmlError("invalid", reason, source, element.start + found + 1);
  }
}

function checkNames({ name, attributes, start, isRootNode }: XmlElement, source: string): void {
  if (!Object.hasOwn(SSML_TAGS, name) || (name === "speak") !== isRootNode) {
    const choices = Object.keys(SSML_TAGS).slice(1).join(", ");
    const reason = `<${name.slice(0, 40)}> is not supported here. Inside <speak>, use ${choices}.`;
    throw new SsmlError("invalid", reason, source, start);
  }
  for (const attribute of Object.keys(attributes)) {
    if (isRootNode || /^xmlns|:/.test(attribute) || SSML_TAGS[name].includes(attribute)) continue;
    const choices = SSML_TAGS[name].join(", ") || "none";
    throw new AttributeError(attribute, `${attribute} is not an attribute. It has ${choices}.`);
  }
}

function runsOf(element: XmlElement, prosody: Prosody, source: string): SpeechRun[] {
  const { attributes } = element;
  const children = (inner: Prosody) => readChildren(element, inner, source);
  const required = (name: string) => {
    if (name in attributes) return attributes[name];
    throw new AttributeError(name, `the attribute ${name} is missing.`);
  };
  const replacedBy = (text: string): SpeechRun[] => {
    const span = contentSpan(element, source);
    return [{ kind: "text", text, prosody, sourceSpan: () => span }];
  };
  switch (element.name) {
    case "prosody":
      return children(applyProsody(prosody, attributes));
    case "emphasis":
      return children(applyEmphasis(prosody, attributes.level));
    case "break":
      return [{ kind: "break", ms: breakLengthMs(attributes) }, ...children(prosody)];
    case "sub":
      return replacedBy(required("alias"));
    case "say-as":
      return replacedBy(sayAs(element.text.trim(), required("interpret-as"), attributes.format));
    case "phoneme": {
      const ipa = readPhonemes(required("ph"), attributes.alphabet);
      const text = element.text.trim();
      return [{ kind: "phoneme", text, ipa, prosody, ...contentSpan(element, source) }];
    }
    case "p":
    case "s": {
      const edge = {
        kind: "boundary",
        of: element.name === "p" ? "paragraph" : "sentence",
      } as const;
      return [edge, ...children(prosody), edge];
    }
    default:
      return children(prosody);
  }
}

function readChildren(element: XmlElement, prosody: Prosody, source: string): SpeechRun[] {
  return element.children.flatMap((node): SpeechRun[] => {
    if (node instanceof XmlElement) return readElement(node, prosody, source);
    if (!(node instanceof XmlText)) return [];
    const offsets = textOffsets(source, node.start, node.text);
    const sourceSpan = (from: number, to: number) => ({ start: offsets[from], end: offsets[to] });
    return [{ kind: "text", text: node.text, prosody, sourceSpan }];
  });
}

/** The span of an element that may hold only text: the text, or the tag where there is none. */
function contentSpan({ name, children, start, end }: XmlElement, source: string): SourceSpan {
  const inner = children.find((node) => node instanceof XmlElement);
  if (inner) throw new SsmlError("invalid", `<${name}> may hold only text.`, source, inner.start);
  return { start: children[0]?.start ?? start, end: children.at(-1)?.end ?? end };
}

/** Keeps the strongest of neighbouring boundaries, and drops the indentation around them. */
function mergeBoundaries(runs: SpeechRun[]): SpeechRun[] {
  const isBlank = (run?: SpeechRun) => run?.kind === "text" && run.text.trim() === "";
  const merged: SpeechRun[] = [];
  for (const run of runs) {
    if (run.kind === "boundary") while (isBlank(merged.at(-1))) merged.pop();
    const last = merged.at(-1);
    if (last && last.kind !== "boundary") merged.push(run);
    else if (run.kind !== "boundary" && !isBlank(run)) merged.push(run);
    else if (last && run.kind === "boundary" && run.of === "paragraph") merged.splice(-1, 1, run);
  }
  if (merged.at(-1)?.kind === "boundary") merged.pop();
  return merged;
}
