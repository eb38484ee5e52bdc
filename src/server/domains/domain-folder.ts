import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { checkUserDomainName } from "../../engine/nlp/domains/user-domain.ts";
import { checkFileSize } from "../../text/domains/decode-text.ts";
import { readDomainFile } from "../../text/domains/domain-file.ts";
import { DOMAIN_FILE_EXTENSION, domainNameOf } from "../../text/domains/domain-name.ts";
import { DomainError, type Example } from "../../text/domains/example.ts";
import type { LineMessage } from "../../text/domains/reading.ts";
import { isSuiteFile } from "../../text/domains/suite.ts";
import { CommandError } from "../cli/command-error.ts";

/** Hidden files, the locks of Excel, and what people put beside their data. */
const NOT_DATA = /^(\.|~\$)|(^|\.)(readme|licen[cs]e|notice)(\.|$)/i;
const LISTED_ROWS = 20;

export type Warn = (message: string) => void;

/** Reads every domain of a folder, or lists all that is wrong in it. Half a domain is never served. */
export async function readDomainFolder(
  folder: string,
  warn: Warn,
): Promise<Map<string, Example[]>> {
  const fileNames = await readdir(folder).catch(({ code }: NodeJS.ErrnoException) => {
    const cause = { ENOENT: "There is no such folder", ENOTDIR: "This is a file, not its folder" };
    throw new CommandError(
      `--domains ${folder}: ${cause[code as keyof typeof cause] ?? `It cannot be read (${code})`}.`,
    );
  });
  const domains = new Map<string, Example[]>();
  const paths = new Map<string, string>();
  const faults: string[] = [];
  for (const fileName of fileNames.filter((name) => !NOT_DATA.test(name)).sort()) {
    const path = join(folder, fileName);
    if (!DOMAIN_FILE_EXTENSION.test(fileName)) {
      warn(`${path} is not served: it is not a .yml, .csv, .tsv, .txt, .jsonl or .json file.`);
      continue;
    }
    try {
      const examples = await readRows(path, warn, (bytes) => {
        if (isSuiteFile(bytes)) return undefined;
        checkUserDomainName(domainNameOf(fileName));
        const reading = readDomainFile(fileName, bytes);
        return { ...reading, rows: reading.examples };
      });
      if (!examples) continue;
      const name = domainNameOf(fileName);
      if (paths.has(name)) faults.push(`${path}: ${paths.get(name)} is also the domain "${name}".`);
      paths.set(name, path);
      domains.set(name, examples);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      faults.push(error.message);
    }
  }
  if (faults.length > 0) throw new CommandError(faults.join("\n"));
  if (domains.size === 0) warn(`--domains ${folder} has no domain files.`);
  return domains;
}

interface Rows<T> {
  readonly rows: T[];
  readonly problems: readonly LineMessage[];
  readonly notes: readonly LineMessage[];
}

/** A file's rows, or a `CommandError` with each bad one as `path:line: cause`. */
export async function readRows<T>(
  path: string,
  warn: Warn,
  read: (bytes: Uint8Array) => Rows<T> | undefined,
): Promise<T[] | undefined> {
  const located = ({ line, message }: LineMessage) => `${path}:${line}: ${message}`;
  let found: Rows<T> | undefined;
  try {
    const file = await stat(path);
    if (!file.isFile()) throw new DomainError("This is not a file.");
    checkFileSize(file.size);
    found = read(await readFile(path));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (error instanceof DomainError) throw new CommandError(`${path}: ${message}`);
    if (code === "ENOENT") throw new CommandError(`${path}: There is no such file.`);
    throw code ? new CommandError(`${path}: The file cannot be read (${code}).`) : error;
  }
  for (const note of found?.notes.slice(0, LISTED_ROWS) ?? []) warn(located(note));
  if (!found?.problems.length) return found?.rows;
  const lines = found.problems.slice(0, LISTED_ROWS).map(located);
  const others = found.problems.length - lines.length;
  throw new CommandError(
    [...lines, ...(others > 0 ? [`${path}: ${others} more bad rows.`] : [])].join("\n"),
  );
}
