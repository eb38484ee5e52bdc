import { Command, type Option } from "commander";
import { CommandError } from "./command-error.ts";

const YES = /^(1|true|yes|on)$/i;
const NO = /^(0|false|no|off)$/i;

/** A subcommand for which RIVULET_GRPC_PORT stands for `--grpc-port`, and so on. Flags win. */
export class CommandWithVariables extends Command {
  override createCommand(name?: string): Command {
    return new CommandWithVariables(name);
  }

  override addOption(option: Option): this {
    const name = `RIVULET_${option.name().toUpperCase().replaceAll("-", "_")}`;
    // Commander takes any value, even "false" or an empty one, for the flag being given.
    const value = process.env[name];
    const isSwitch = !option.required && !option.optional;
    if (value === "" || (isSwitch && NO.test(value ?? ""))) delete process.env[name];
    else if (isSwitch && value !== undefined && !YES.test(value)) {
      throw new CommandError(`${name} is "${value}". Set it to true or false.`);
    }
    return super.addOption(option.env(name));
  }
}
