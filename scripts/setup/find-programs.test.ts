import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { findOnPath } from "./find-on-path.ts";
import { systemPython } from "./system-python.ts";

test("an entry of the PATH that cannot be examined is passed over", () => {
  const scratch = mkdtempSync(join(tmpdir(), "rivulet-path-"));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(scratch, { recursive: true });
  });
  const name = process.platform === "win32" ? "tool.exe" : "tool";
  const [aliases, programs] = ["aliases", "programs"].map((folder) => join(scratch, folder));
  for (const folder of [aliases, programs]) mkdirSync(folder);
  // Like the Store's alias, a link to itself makes `stat` fail with another error than ENOENT.
  symlinkSync(join(aliases, name), join(aliases, name), "junction");
  writeFileSync(join(programs, name), "");
  vi.stubEnv("PATH", [aliases, `"${programs}"`].join(delimiter));
  expect(findOnPath("tool")).toBe(join(programs, name));
});

test("a program that is missing, or is no Python, is passed over", () => {
  const python = process.env.PYTHON || (systemPython() as string);
  expect(systemPython(["no-such-python", process.execPath, python])).toBe(python);
  expect(systemPython([process.execPath])).toBeUndefined();
});
