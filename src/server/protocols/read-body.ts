import { pipeline } from "node:stream/promises";
import { ConnectError } from "@connectrpc/connect";
import busboy from "busboy";
import { invalidArgument, pastLimit } from "../../services/status-errors.ts";
import { FieldError } from "./refusal.ts";
import type { HttpCall } from "./route.ts";

/** JSON is parsed in one go, on the thread that answers health checks. */
const MAX_JSON_BYTES = 2 ** 20;
/** Room for ten seconds of a speaker's voice as a data URL. */
const MAX_FIELD_BYTES = 4 * 2 ** 20;
const MAX_FIELDS = 10_000;

export interface Form {
  /** A list for a name that is repeated or ends in `[]`, and an object for `name[key]`. */
  readonly fields: Record<string, unknown>;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** An empty body counts as `{}`. */
export async function readJson({ body }: HttpCall): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of body) {
    bytes += chunk.length;
    if (bytes > MAX_JSON_BYTES) throw pastLimit(`JSON is limited to ${MAX_JSON_BYTES} bytes.`);
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString() || "{}");
  } catch {
    throw invalidArgument("The body is not JSON. Send a JSON object.");
  }
}

/**
 * Parses a form as it arrives. A file is held until the form ends, since the fields that say what to
 * do with it may follow it. It counts against the server's memory meanwhile, and never goes to disk.
 */
export async function readForm({ headers, body }: HttpCall): Promise<Form> {
  const entries: [string, string][] = [];
  const files = new Map<string, Uint8Array>();
  let fault: Error | undefined;
  try {
    const limits = { fieldSize: MAX_FIELD_BYTES, fields: MAX_FIELDS, files: 1 };
    const parser = busboy({ headers, limits });
    parser.on("field", (name = "", value, { valueTruncated }) => {
      // Many clients send an option that is unset as an empty field.
      if (value !== "") entries.push([name, value]);
      if (valueTruncated) fault ??= pastLimit(`A field is limited to ${MAX_FIELD_BYTES} bytes.`);
    });
    parser.on("file", (name = "", file) => {
      const chunks: Uint8Array[] = [];
      file.on("data", (chunk) => chunks.push(chunk));
      file.on("end", () => files.set(name, Buffer.concat(chunks.splice(0))));
      // The parser reports the same error.
      file.on("error", () => {});
    });
    parser.on("fieldsLimit", () => {
      fault ??= pastLimit(`A form is limited to ${MAX_FIELDS} fields.`);
    });
    parser.on("filesLimit", () => {
      fault ??= new FieldError("file", "file came more than once. Send one in each request.");
    });
    await pipeline(body, parser);
  } catch (error) {
    if (error instanceof ConnectError) throw error;
    const reason = (error as Error).message.slice(0, 100);
    throw invalidArgument(`The body is no form (${reason}). Send multipart/form-data.`);
  }
  if (fault) throw fault;
  return { fields: nested(entries), files };
}

function nested(entries: readonly [string, string][]): Record<string, unknown> {
  const grouped = new Map<string, [key: string | undefined, value: string][]>();
  for (const [fullName, value] of entries) {
    const [, name = fullName, key] = /^(\w+)\[(\w*)\]$/.exec(fullName) ?? [];
    if (!grouped.has(name)) grouped.set(name, []);
    grouped.get(name)?.push([key, value]);
  }
  const fields = [...grouped].map(([name, parts]) => {
    const [[firstKey, firstValue]] = parts;
    if (/\D/.test(firstKey ?? "")) return [name, Object.fromEntries(parts)];
    const isList = firstKey !== undefined || parts.length > 1;
    return [name, isList ? parts.map(([, value]) => value) : firstValue];
  });
  return Object.fromEntries(fields);
}
