/** What is found in any sentence, with no examples. */
export const VALUE_KINDS = [
  "money",
  "date",
  "time",
  "date and time",
  "duration",
  "number",
  "phone number",
  "email",
] as const;

export type ValueKind = (typeof VALUE_KINDS)[number];

export interface ResolvedValue {
  readonly kind: ValueKind;
  /** ISO 8601 in local time, digits, or an amount such as `50 USD`. A range is `start/end`. */
  readonly value: string;
}

export function isValueKind(kind: unknown): kind is ValueKind {
  return VALUE_KINDS.some((each) => each === kind);
}
