import { program } from "commander";
import { asrEvaluation } from "./asr.ts";
import { boostingEvaluation } from "./boosting.ts";

program
  .name("npm run eval --")
  .description("Scores Rivulet on a folder of labelled data. docs/accuracy.md has the methods.")
  .addCommand(asrEvaluation)
  .addCommand(boostingEvaluation);

await program.parseAsync().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
