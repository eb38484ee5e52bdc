#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Code, ConnectError } from "@connectrpc/connect";
import { Command, CommanderError } from "commander";
import { EngineError } from "../../engine/engine-error.ts";
import { disableTelemetry } from "../inference/disable-telemetry.ts";
import { PACKAGE_ROOT } from "../package-root.ts";
import { CommandError, EXIT_CODES } from "./command-error.ts";
import { CommandWithVariables } from "./command-with-variables.ts";
import { COMMANDS } from "./commands.ts";

disableTelemetry();

const { version, description } = JSON.parse(
  readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"),
);
const program = new Command("rivulet").description(description).version(version).exitOverride();
const [first, second] = process.argv.slice(2);

// A reader such as `head` may close the pipe once it has enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  process.exit(error.code === "EPIPE" ? 0 : EXIT_CODES.failed);
});

try {
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = new CommandWithVariables(name)
      .description(summary)
      .copyInheritedSettings(program);
    program.addCommand(command);
    if (name === (first === "help" ? second : first)) (await load()).define(command);
  }
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) {
    const message = error instanceof ConnectError ? error.rawMessage : (error as Error).message;
    process.stderr.write(`rivulet: ${message}\n`);
  }
  process.exitCode = exitCodeOf(error);
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_CODES.usage;
  if (error instanceof CommandError) return EXIT_CODES[error.kind];
  if (error instanceof EngineError && error.kind === "model-unavailable") {
    return EXIT_CODES.modelUnavailable;
  }
  switch (ConnectError.from(error).code) {
    case Code.InvalidArgument:
    case Code.ResourceExhausted:
      return EXIT_CODES.usage;
    case Code.Unavailable:
      return EXIT_CODES.modelUnavailable;
    default:
      return EXIT_CODES.failed;
  }
}
