import * as v from "valibot";
import { quoted } from "../../services/nlp/text-request.ts";
import { FieldError } from "./refusal.ts";

/** Checks a request against its schema. The first fault is refused, by its field's name. */
export function readFields<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input, { abortEarly: true, message: describe });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = (v.getDotPath(issue) ?? "body").slice(0, 100);
  throw new FieldError(field, `${field} ${issue.message}`);
}

function describe({ expected, input, received }: v.BaseIssue<unknown>): string {
  if (expected === "never") return "is not supported. Leave it out.";
  if (input === undefined) return "is missing.";
  const value = typeof input === "string" ? quoted(input) : received;
  return `is ${value}, but must be ${expected?.replace(/^\((.*)\)$/, "$1") ?? "valid"}.`;
}

export function between(least: number, most: number) {
  return v.pipe(v.number(), v.minValue(least), v.maxValue(most));
}

export const WHOLE_NUMBER = v.pipe(between(-1, 2 ** 31 - 1), v.integer("must be a whole number."));

/** A form has only text. */
export function numberInForm(schema: v.GenericSchema<number>) {
  return v.pipe(
    v.string(),
    v.regex(/^[\d.e+-]+$/, "must be a number."),
    v.transform(Number),
    schema,
  );
}

/** A list of one may come without brackets after its name. */
export function listInForm<Item extends v.GenericSchema>(item: Item) {
  const asList = v.transform((value: unknown) => [value ?? []].flat());
  return v.optional(v.pipe(v.unknown(), asList, v.array(item)), []);
}

/** For an option that is only served while it is unset or empty. */
export function unsupported(reason: string) {
  const isUnset = (value: unknown) =>
    !value || (typeof value === "object" && Object.keys(value).length === 0);
  return v.optional(v.pipe(v.unknown(), v.check(isUnset, `is not supported: ${reason}`)));
}
