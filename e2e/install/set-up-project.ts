import { existsSync } from "node:fs";
import { cp, mkdir, symlink } from "node:fs/promises";
import { dirname, join } from "node:path";
import { chromiumPath } from "../../scripts/setup/programs.ts";
import { PACKAGE_ROOT } from "../../src/server/package-root.ts";
import { INSTALLED, PROJECT } from "./project.ts";

/** What the examples' README has the user install. Links to our own copies spare a second install. */
const EXAMPLES_NEED = [
  "react",
  "react-dom",
  "react-speech-recognition",
  "@types/react",
  "@types/react-dom",
];

export default async function setUp(): Promise<void> {
  if (!PROJECT) throw new Error("Run these with `npm run test:install -- tarball`.");
  process.env.CHROMIUM_PATH = await chromiumPath();
  await cp(join(INSTALLED, "examples"), join(PROJECT, "examples"), { recursive: true });
  for (const name of EXAMPLES_NEED) {
    const link = join(PROJECT, "node_modules", name);
    await mkdir(dirname(link), { recursive: true });
    if (!existsSync(link))
      await symlink(join(PACKAGE_ROOT, "node_modules", name), link, "junction");
  }
}
