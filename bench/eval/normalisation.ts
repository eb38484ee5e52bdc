import { Command } from "commander";
import { inverseNormalise } from "../../src/text/inverse-normalise.ts";
import { normalise } from "../../src/text/normalise.ts";
import { listChanges } from "./normalisation/list-changes.ts";
import { sameSpokenValue } from "./normalisation/same-spoken-value.ts";
import { sameWrittenValue } from "./normalisation/same-written-value.ts";
import { scoreCases, type Task } from "./normalisation/score-cases.ts";

function evaluation(name: string, description: string, task: Omit<Task, "fileName">): Command {
  const fileName = `${name}.dev.jsonl`;
  return new Command(name)
    .description(description)
    .argument("<dir>", `a folder with ${fileName}, or any file of {class, input, expected} rows`)
    .action((path: string) => scoreCases(path, { ...task, fileName }));
}

export const itnEvaluation = evaluation("itn", "spoken form to written form", {
  convert: inverseNormalise,
  isSameValue: sameWrittenValue,
});

export const itnChanges = new Command("itn-changes")
  .description("a sample of what spoken-to-written rules change in running text")
  .argument("<files...>", "JSON Lines of {text}")
  .option("--sample <count>", "how many changes to print", "400")
  .action(listChanges);

export const tnEvaluation = evaluation("tn", "written form to spoken form", {
  convert: normalise,
  isSameValue: sameSpokenValue,
});
