import { voiceForTag } from "../../../models/catalog/voice-names.ts";
import { fullName } from "../../../models/catalog/voices.ts";
import { Dictionary } from "../../engine/tts/script/dictionary.ts";
import { type Script, wordsOf, writeScript } from "../../engine/tts/script/script.ts";
import { parseSsml } from "../../text/ssml/parse-ssml.ts";
import type { Warning } from "../../text/ssml/speech-run.ts";
import { invalidArgument } from "../status-errors.ts";
import type { SynthesisSettings } from "./synthesis-request.ts";

/** Reads the texts of one call. A dictionary that each request repeats is parsed once. */
export function scriptReader(maxDepth: number) {
  let known = { written: "", dictionary: new Dictionary("") };
  return async (text: string, settings: SynthesisSettings): Promise<Script> => {
    const written = settings.customDictionary;
    if (written !== known.written) known = { written, dictionary: new Dictionary(written) };
    const script = await writeScript(parseSsml(text, maxDepth), known.dictionary);
    return { ...script, warnings: [...script.warnings, ...unknownVoices(script, settings)] };
  };
}

const EMPTY = /^\s*(?:<speak[^<>]*(?:\/>|>\s*<\/speak>)\s*)?$/;

/** Marks or emoji alone are not empty, since voice agents send them as sentences of their own. */
export function checkNotEmpty(text: string): void {
  if (EMPTY.test(text)) throw invalidArgument("text is empty. Send some words to speak.");
}

function unknownVoices(script: Script, { voice: own }: SynthesisSettings): Warning[] {
  return wordsOf(script).flatMap(({ voice, start }, index, words) => {
    if (!voice || voice === words[index - 1]?.voice || voiceForTag(voice, own)) return [];
    const message = `There is no voice "${voice.name?.slice(0, 80)}", so ${fullName(own)} read its text.`;
    return [{ message, start }];
  });
}
