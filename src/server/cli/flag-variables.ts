import type { Command } from "commander";
import { CommandError } from "./command-error.ts";

const YES = /^(1|true|yes|on)$/i;
const NO = /^(0|false|no|off)$/i;

/** Lets RIVULET_GRPC_PORT stand for `--grpc-port`, and so on. The command line wins. */
export function readFlagsFromEnvironment(command: Command): void {
  for (const option of command.options) {
    const name = `RIVULET_${option.name().toUpperCase().replaceAll("-", "_")}`;
    option.env(name);
    // Commander takes any value, even "false" or an empty one, for the flag being given.
    const value = process.env[name];
    const isSwitch = !option.required && !option.optional;
    if (value === "" || (isSwitch && NO.test(value ?? ""))) delete process.env[name];
    else if (isSwitch && value !== undefined && !YES.test(value)) {
      throw new CommandError(`${name} is "${value}". Set it to true or false.`);
    }
  }
  for (const subcommand of command.commands) readFlagsFromEnvironment(subcommand);
}
