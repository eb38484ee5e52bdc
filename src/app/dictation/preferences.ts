import * as v from "valibot";
import { Preference } from "../storage/preference.ts";

const Options = v.object({
  languageCode: v.string(),
  /** Empty for the system's default. */
  microphoneId: v.string(),
  commands: v.boolean(),
  pushToTalk: v.boolean(),
  underlineDoubts: v.boolean(),
});
type Options = v.InferOutput<typeof Options>;

export const dictationOptions = new Preference<Options>(
  { name: "dictation", version: 1, parse: v.parser(Options) },
  {
    languageCode: "en-US",
    microphoneId: "",
    commands: true,
    pushToTalk: false,
    underlineDoubts: true,
  },
);

export function setOption(change: Partial<Options>): void {
  dictationOptions.set({ ...dictationOptions.get(), ...change });
}
