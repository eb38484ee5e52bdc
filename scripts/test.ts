// `npm test`: Vitest, then Playwright. An argument keeps only the files whose path contains it.
import { spawnSync } from "node:child_process";
import { chromiumPath } from "./setup/programs.ts";

const filters = process.argv.slice(2);

function passes(script: string, flags: string[], env: NodeJS.ProcessEnv = {}): boolean {
  const { status } = spawnSync(process.execPath, [`node_modules/${script}`, ...flags, ...filters], {
    stdio: "inherit",
    env: { ...process.env, ...env },
  });
  return status === 0;
}

const ifFiltered = (flag: string) => (filters.length > 0 ? [flag] : []);
const results = {
  Vitest: passes("vitest/vitest.mjs", ["run", ...ifFiltered("--passWithNoTests")]),
  Playwright: passes("@playwright/test/cli.js", ["test", ...ifFiltered("--pass-with-no-tests")], {
    CHROMIUM_PATH: await chromiumPath(),
  }),
};
for (const [runner, hasPassed] of Object.entries(results)) {
  console.log(`${runner} ${hasPassed ? "passed" : "FAILED"}`);
  if (!hasPassed) process.exitCode = 1;
}
