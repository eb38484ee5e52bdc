import { Command, Option } from "commander";
import { DEFAULT_ASR_MODEL } from "../../models/catalog/recognition.ts";
import { type Calls, callsOf, type Row } from "./dictation/calls.ts";
import { scoreDigitStrings } from "./dictation/digit-strings.ts";
import { scoreJoins } from "./dictation/joins.ts";
import { scoreOtherLanguage } from "./dictation/other-language.ts";
import { scoreSecondSpeaker } from "./dictation/second-speaker.ts";
import { scoreNoise, scoreShortSpeech } from "./dictation/speech-or-not.ts";
import { scoreFalseCommands, scoreSpokenPunctuation } from "./dictation/spoken-punctuation.ts";
import { scoreUnderline } from "./dictation/underline.ts";
import { withRecognition } from "./recognition-client.ts";

const PARTS: Record<string, (calls: Calls, data: string, limit: number) => Promise<Row[]>> = {
  joins: scoreJoins,
  "second-speaker": scoreSecondSpeaker,
  "short-speech": scoreShortSpeech,
  "digit-strings": scoreDigitStrings,
  noise: scoreNoise,
  "spoken-punctuation": scoreSpokenPunctuation,
  "false-commands": scoreFalseCommands,
  "other-language": scoreOtherLanguage,
  underline: scoreUnderline,
};

interface Options {
  model: string;
  server?: string;
  only?: string[];
  limit?: number;
}

export const dictationEvaluation = new Command("dictation")
  .description("pauses, lost and invented speech, and spoken punctuation, through the gRPC API")
  .argument("<folder>", "the folder of the speech sets")
  .option("--model <name>", "the recognition model", DEFAULT_ASR_MODEL)
  .option("--server <host:port>", "score a running server, and start none")
  .addOption(new Option("--only <parts...>").choices(Object.keys(PARTS)))
  .option("--limit <count>", "score only this many inputs of each part", Number)
  .action((folder: string, options: Options) =>
    withRecognition(options, async (client) => {
      const { model, only = Object.keys(PARTS), limit = Number.POSITIVE_INFINITY } = options;
      console.log(`| Measure | ${model} |\n|---|---|`);
      for (const part of only) {
        const rows = await PARTS[part](callsOf(client, model), folder, limit);
        for (const row of rows) console.log(`| ${row.join(" | ")} |`);
      }
    }),
  );
