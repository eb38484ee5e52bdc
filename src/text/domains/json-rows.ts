import { DomainError, type Example, type Slot } from "./example.ts";
import { findField } from "./field-names.ts";
import { annotationDetails, parseMarkup } from "./slot-markup.ts";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The objects of what should be a list of them. */
export function recordsOf(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

/** The strings and numbers of what should be a list of them. */
export function stringsOf(value: unknown): string[] {
  const listed = Array.isArray(value) ? value : [];
  return listed.filter((item) => ["string", "number"].includes(typeof item)).map(String);
}

/** A field's value, whatever the letter case of its key. */
export function fieldOf(record: unknown, ...path: string[]): unknown {
  return path.reduce((value, name) => {
    const fields = isRecord(value) ? Object.entries(value) : [];
    return fields.find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
  }, record);
}

/** The same for a field that holds text. It is empty if there is none. */
export function textOf(record: unknown, ...path: string[]): string {
  return stringsOf([fieldOf(record, ...path)])[0] ?? "";
}

/** Reads `{text, intent, slots: [{label, start, end}]}`. Without `slots`, the text may have markup. */
export function readJsonRow(row: unknown): Example {
  if (!isRecord(row)) throw new DomainError('The row is not an object with "text" and "intent".');
  const keys = Object.keys(row);
  const [text, intent, slots] = (["text", "intent", "slots"] as const).map(
    (field) => Object.values(row)[findField(keys, field)],
  );
  if (typeof text !== "string") throw new DomainError('"text" is missing, or is not a string.');
  if (typeof intent !== "string" && typeof intent !== "number") {
    throw new DomainError('"intent" is missing, or is not a string.');
  }
  const marked = slots == null ? parseMarkup(text) : { text, slots: readJsonSlots(text, slots) };
  const metadata = isRecord(row.metadata) ? JSON.stringify(row.metadata) : undefined;
  return { ...marked, intent: String(intent), metadata };
}

/** Offsets in a file count code points, as Python and Riva do. */
export function readJsonSlots(text: string, slots: unknown): Slot[] {
  if (!Array.isArray(slots)) throw new DomainError('"slots" is not a list.');
  const offsets = codePointOffsets(text);
  return slots.map((slot: unknown) => {
    const fields = isRecord(slot) ? Object.entries(slot) : [];
    const named = Object.fromEntries(fields.map(([key, value]) => [key.toLowerCase(), value]));
    const label = named.label ?? named.entity;
    const [start, end] = [named.start, named.end].map(wholeNumber);
    if (typeof label !== "string" || start === undefined || end === undefined) {
      throw new DomainError('A slot needs a "label", and whole numbers for "start" and "end".');
    }
    if (start >= end || end >= offsets.length) {
      throw new DomainError(
        `The slot "${label}" (${start} to ${end}) is not within the text's ${offsets.length - 1} characters.`,
      );
    }
    const place = { start: offsets[start], end: offsets[end] };
    const { value, ...details } = annotationDetails(named);
    const also = recordsOf(named.also).map((other) => ({
      label: String(other.label ?? ""),
      ...annotationDetails(other),
    }));
    // Rasa's JSON repeats the words as the value where they have no other.
    const isWords = named.entity !== undefined && value === text.slice(place.start, place.end);
    return { label, ...place, ...details, ...(!isWords && { value }), also };
  });
}

/** Where each code point starts, and where the text ends, in UTF-16 units. */
function codePointOffsets(text: string): number[] {
  const offsets = [0];
  for (const character of text) offsets.push(offsets[offsets.length - 1] + character.length);
  return offsets;
}

function wholeNumber(value: unknown): number | undefined {
  const isNumeral = typeof value === "number" || typeof value === "string";
  return isNumeral && /^\d+$/.test(String(value)) ? Number(value) : undefined;
}

export function toJsonRow({ text, intent, slots, metadata }: Example) {
  const points = (offset: number) => [...text.slice(0, offset)].length;
  return {
    text,
    intent,
    slots: slots.map((slot) => ({ ...slot, start: points(slot.start), end: points(slot.end) })),
    metadata: metadata && JSON.parse(metadata),
  };
}
