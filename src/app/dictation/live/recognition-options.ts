import type { RecognitionOptions } from "../../../client/index.ts";
import { DEFAULT_PAUSE_MS, dictationOptions } from "../preferences.ts";
import { replacements, spokenKey } from "../replacements/replacements.ts";
import { COMMANDS } from "../speech/commands.ts";
import type { WritingStyle } from "../speech/to-actions.ts";
import { vocabulary } from "../vocabulary/vocabulary.ts";
import { finalModel } from "./final-model.ts";

/** The middle of the range that Riva calls useful. */
const VOCABULARY_BOOST = 10;
/** Gentle, since these phrases are made of everyday words. */
const REPLACEMENT_BOOST = 4;

export function recognitionOptions(style = writingStyle()): RecognitionOptions {
  const { pauseMs } = dictationOptions.get();
  const { languageCode } = style;
  const hasCommands = style.commands && languageCode.startsWith("en");
  return {
    languageCode,
    finalModel: finalModel.get(),
    phrases: [
      ...vocabulary.get().map((text) => ({ text, boost: VOCABULARY_BOOST })),
      ...style.replacements.map(({ phrase }) => ({
        text: spokenKey(phrase),
        boost: REPLACEMENT_BOOST,
      })),
    ],
    commands: hasCommands ? COMMANDS.flatMap(({ phrases }) => phrases) : [],
    pauseMs: pauseMs === DEFAULT_PAUSE_MS ? undefined : pauseMs,
    wordTimes: true,
  };
}

export function writingStyle(): WritingStyle {
  return { ...dictationOptions.get(), replacements: replacements.get() };
}
