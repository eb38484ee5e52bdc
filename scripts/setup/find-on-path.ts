import { statSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of the first of these programs that the PATH has. */
export function findOnPath(...names: string[]): string | undefined {
  const suffix = process.platform === "win32" ? ".exe" : "";
  // Windows allows quotes around a folder.
  const folders = (process.env.PATH ?? "").replaceAll('"', "").split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isFile);
}

/** False for whatever cannot be examined, such as the Microsoft Store's `python3.exe` alias. */
function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
