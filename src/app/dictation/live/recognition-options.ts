import type { RecognitionOptions } from "../../../client/recognition.ts";
import { dictationOptions } from "../preferences.ts";
import { COMMANDS } from "../speech/commands.ts";
import { vocabulary } from "../vocabulary/vocabulary.ts";

/** The middle of the range that Riva calls useful. */
const VOCABULARY_BOOST = 10;
const COMMAND_BOOST = 6;
/** A shorter command sounds too much like other words to be favoured: "new line", "new life". */
const MIN_BOOSTED_COMMAND_LENGTH = 12;

export function recognitionOptions(): RecognitionOptions {
  const { languageCode, commands } = dictationOptions.get();
  const commandPhrases =
    commands && languageCode.startsWith("en") ? COMMANDS.flatMap(({ phrases }) => phrases) : [];
  return {
    languageCode,
    phrases: [
      ...vocabulary.get().map((text) => ({ text, boost: VOCABULARY_BOOST })),
      ...commandPhrases
        .filter((text) => text.length >= MIN_BOOSTED_COMMAND_LENGTH)
        .map((text) => ({ text, boost: COMMAND_BOOST })),
    ],
    wordTimes: true,
  };
}
