// `npm run check`: all that can be checked without running Rivulet. Names choose among the checks.
import { spawnSync } from "node:child_process";
import { delimiter, dirname } from "node:path";
import { envoyPath } from "../setup/programs.ts";
import { pythonEnvironment } from "../setup/python.ts";

/** Each is a list of shell commands, and passes if they all do. */
const CHECKS: Readonly<Record<string, readonly string[]>> = {
  biome: ["biome check --error-on-warnings ."],
  tsc: ["tsc"],
  ruff: ["ruff check .", "ruff format --check ."],
  // Each folder's scripts import one another by bare name, so each is checked by itself.
  mypy: [
    `for folder in $(git ls-files '*.py' ':!e2e' | xargs -n1 dirname | sort -u); do mypy "$folder"/*.py || status=1; done; exit $status`,
  ],
  imports: ["depcruise src models"],
  knip: ["knip --no-progress"],
  generated: [
    `out=$(mktemp -d) && buf generate --output "$out" && diff -r "$out/src/gen" src/gen && rm -r "$out"`,
  ],
  lockfile: [`! grep -n '"resolved":' package-lock.json`],
  deploy: [
    "hadolint deploy/Dockerfile",
    "kubernetes-validate --strict deploy/kubernetes/*.yaml",
    `"$ENVOY" --mode validate -l error -c envoy.yaml`,
    `"$ENVOY" --mode validate -l error -c deploy/envoy-riva.yaml`,
    `"$ENVOY" --mode validate -l error --config-yaml "$(sed -f deploy/envoy-replicas.sed envoy.yaml)"`,
  ],
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS);
if (!names.every((name) => name in CHECKS)) {
  console.error(`The checks are ${Object.keys(CHECKS).join(", ")}.`);
  process.exit(2);
}
const tools = dirname(await pythonEnvironment("scripts/checks"));
const env = {
  ...process.env,
  PATH: tools + delimiter + process.env.PATH,
  ENVOY: await envoyPath(),
};
const failed = names.filter((name) => {
  console.log(`\n== ${name}`);
  return CHECKS[name].some(
    (command) => spawnSync(command, { shell: true, stdio: "inherit", env }).status !== 0,
  );
});
console.log(failed.length > 0 ? `\nFailed: ${failed.join(", ")}` : "\nAll checks passed.");
process.exitCode = failed.length > 0 ? 1 : 0;
