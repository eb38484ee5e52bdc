import type { RecognitionOptions } from "../../../client/recognition.ts";
import { dictationOptions } from "../preferences.ts";
import { vocabulary } from "../vocabulary/vocabulary.ts";

/** The middle of the range that Riva calls useful. */
const VOCABULARY_BOOST = 10;

export function recognitionOptions(): RecognitionOptions {
  return {
    languageCode: dictationOptions.get().languageCode,
    phrases: vocabulary.get().map((text) => ({ text, boost: VOCABULARY_BOOST })),
    wordTimes: true,
  };
}
