// `npm run check`: all that can be checked without running Rivulet. Names choose among the checks.
import { CHECKS } from "./checks.ts";

/** Envoy has no current build for Windows. */
const NOT_ON_WINDOWS = ["deploy"];

const isWindows = process.platform === "win32";
const all = Object.keys(CHECKS).filter((name) => !(isWindows && NOT_ON_WINDOWS.includes(name)));
const names = process.argv.length > 2 ? process.argv.slice(2) : all;
if (!names.every((name) => all.includes(name))) {
  console.error(`The checks are ${all.join(", ")}.`);
  process.exit(2);
}

const failed: string[] = [];
for (const name of names) {
  console.log(`\n== ${name}`);
  if (!(await CHECKS[name]())) failed.push(name);
}
console.log(failed.length > 0 ? `\nFailed: ${failed.join(", ")}` : "\nAll checks passed.");
process.exitCode = failed.length > 0 ? 1 : 0;
