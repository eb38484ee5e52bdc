import { statSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of the first of these programs that the PATH has. */
export function findOnPath(...names: string[]): string | undefined {
  const suffix = process.platform === "win32" ? ".exe" : "";
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name + suffix)))
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}
