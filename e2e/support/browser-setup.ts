import { execFileSync } from "node:child_process";
import { chromiumPath, installOtherBrowsers } from "../../scripts/setup/programs.ts";

/** Playwright's global set-up, so that a single spec can be run straight after an edit. */
export default async function setUp(): Promise<void> {
  execFileSync("npm run --silent build", { shell: true, stdio: "inherit" });
  process.env.CHROMIUM_PATH = await chromiumPath();
  process.env.MISSING_PACKAGES = installOtherBrowsers().join(" ");
}
