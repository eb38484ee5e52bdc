import { DomainError, type MarkedText, type Slot, splitAtSlots } from "./example.ts";

/** What follows a slot's closing bracket: `(label)`, `{"entity": …}` or `[{"entity": …}, …]`. */
const ANNOTATION = /\(([^()]*)\)|\{(?:"(?:[^"\\]|\\.)*"|[^"{}])*\}|\[\s*\{[^\]]*\}\s*\]/y;

/**
 * Reads Rasa's markup: `fly to [Oslo](city)`. Other brackets are plain text. Rasa has no escape, so
 * we add one: a backslash before a bracket makes it plain, and two there stand for one.
 */
export function parseMarkup(markup: string): MarkedText {
  let text = "";
  let position = 0;
  let open: number | undefined;
  const slots: Slot[] = [];
  for (const match of markup.matchAll(/(?<!\\)(\\*)([[\]])/g)) {
    if (match.index < position) continue;
    const [whole, backslashes, bracket] = match;
    text += markup.slice(position, match.index) + backslashes.slice(0, backslashes.length >> 1);
    position = match.index + whole.length;
    const isEscaped = backslashes.length % 2 === 1;
    if (
      !isEscaped &&
      bracket === "]" &&
      /^([({]|\[\{)/.test(markup.slice(position, position + 2))
    ) {
      ANNOTATION.lastIndex = position;
      const annotation = ANNOTATION.exec(markup);
      if (!annotation || open === undefined) {
        throw new DomainError("A slot's brackets do not match. Write it as [words](label).");
      }
      text = text.slice(0, open) + text.slice(open + 1);
      slots.push({ label: labelOf(annotation), start: open, end: text.length });
      position += annotation[0].length;
      open = undefined;
      continue;
    }
    if (!isEscaped) open = bracket === "[" ? text.length : undefined;
    text += bracket;
  }
  return { text: text + markup.slice(position), slots };
}

function labelOf([whole, short]: RegExpExecArray): string {
  // After a colon comes a synonym, which is no part of the label.
  if (short !== undefined) return short.split(":")[0];
  try {
    const { entity } = [JSON.parse(whole.replace(/[“”]/g, '"'))].flat()[0];
    if (typeof entity === "string") return entity;
  } catch {
    // Reported below, with the form that works.
  }
  throw new DomainError(`${whole} names no slot. Write it as {"entity": "label"}.`);
}

/** Escapes only where the text would otherwise be misread, so that Rasa can read the rest. */
export function formatMarkup({ text, slots }: MarkedText): string {
  const isAmbiguous = /\\[[\]]|\][({[]/.test(text) || (slots.length > 0 && /[[\]\\]/.test(text));
  const parts = splitAtSlots(text, slots);
  return parts
    .map(({ text: part, slot }, index) => {
      let written = isAmbiguous ? part.replace(/(\\*)([[\]])/g, "$1$1\\$2") : part;
      if (index < parts.length - 1 || slot) written = written.replace(/\\+$/, "$&$&");
      if (!slot) return written;
      return /[():]/.test(slot.label)
        ? `[${written}]{"entity": ${asciiQuotes(JSON.stringify(slot.label))}}`
        : `[${written}](${slot.label})`;
    })
    .join("");
}

/** The reader takes curly quotes for straight ones, so those that belong to a label are escaped. */
function asciiQuotes(json: string): string {
  return json.replaceAll("“", "\\u201c").replaceAll("”", "\\u201d");
}
