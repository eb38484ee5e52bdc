import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { checkFileSize } from "../../text/domains/decode-text.ts";
import { isArchive } from "../../text/domains/domain-name.ts";
import { DomainError, intentsOf } from "../../text/domains/example.ts";
import { openArchive } from "../../text/domains/projects/archive.ts";
import {
  checkProjectSize,
  isClutter,
  type ProjectFile,
} from "../../text/domains/projects/project-files.ts";
import { type Project, readProject } from "../../text/domains/projects/read-project.ts";
import type { LineMessage } from "../../text/domains/reading.ts";
import { CommandError } from "../cli/command-error.ts";

const LISTED_ROWS = 20;

export type Warn = (message: string) => void;

/** Whether the path is a folder or a ZIP. */
export async function isProject(path: string): Promise<boolean> {
  return isArchive(path) || isFolder(path);
}

export function isFolder(path: string): Promise<boolean> {
  return stat(path).then(
    (found) => found.isDirectory(),
    () => false,
  );
}

export async function readBytes(path: string): Promise<Uint8Array> {
  const file = await stat(path);
  if (!file.isFile()) throw new DomainError("This is not a file.");
  checkFileSize(file.size);
  return readFile(path);
}

/** Reads a folder or a ZIP, and says what it held and what was passed over. */
export async function readProjectAt(path: string, warn: Warn): Promise<Project> {
  const files = (await isFolder(path)) ? await listFiles(path) : openArchive(await readBytes(path));
  const project = await readProject(files);
  const { format, reading, passedOver } = project;
  const counts = `${reading.examples.length} examples of ${intentsOf(reading.examples).length} intents`;
  const others = passedOver.length - LISTED_ROWS;
  const listed = [
    ...passedOver.slice(0, LISTED_ROWS),
    ...(others > 0 ? [`and ${others} more`] : []),
  ];
  warn(
    `${path}: Read ${counts} (${format}).${listed.length > 0 ? ` Passed over: ${listed.join(", ")}.` : ""}`,
  );
  return project;
}

/** A link to a folder is not followed, since it may lead in a circle. */
async function listFiles(
  root: string,
  folder = "",
  files: ProjectFile[] = [],
): Promise<ProjectFile[]> {
  for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
    if (isClutter(entry.name)) continue;
    const path = folder + entry.name;
    if (entry.isDirectory()) await listFiles(root, `${path}/`, files);
    const found = await stat(join(root, path)).catch(() => undefined);
    if (found?.isFile())
      files.push({ path, size: found.size, read: () => readFile(join(root, path)) });
    checkProjectSize(files.length, 0);
  }
  return files;
}

interface Messages {
  readonly problems: readonly LineMessage[];
  readonly notes: readonly LineMessage[];
}

/** What `read` gives, or a `CommandError` with each bad row as `path:line: cause`. */
export async function withoutBadRows<T extends Messages | undefined>(
  path: string,
  warn: Warn,
  read: () => Promise<T>,
): Promise<T> {
  const located = ({ file = "", line, message }: LineMessage) =>
    `${join(path, file)}:${line}: ${message}`;
  const found = await read().catch((error) => {
    const { code, message } = error as NodeJS.ErrnoException;
    if (error instanceof DomainError) {
      throw Object.assign(new CommandError(`${path}: ${message}`), { cause: error });
    }
    if (code === "ENOENT") throw new CommandError(`${path}: There is no such file.`);
    throw code
      ? new CommandError(`${error.path ?? path}: The file cannot be read (${code}).`)
      : error;
  });
  for (const note of found?.notes.slice(0, LISTED_ROWS) ?? []) warn(located(note));
  if (!found?.problems.length) return found;
  const lines = found.problems.slice(0, LISTED_ROWS).map(located);
  const others = found.problems.length - lines.length;
  throw new CommandError(
    [...lines, ...(others > 0 ? [`${path}: ${others} more bad rows.`] : [])].join("\n"),
  );
}
