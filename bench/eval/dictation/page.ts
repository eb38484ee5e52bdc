import { editorWith, textOf } from "../../../e2e/support/editing.ts";
import { applyFinal } from "../../../src/app/dictation/live/apply-speech.ts";
import {
  recognitionOptions,
  writingStyle,
} from "../../../src/app/dictation/live/recognition-options.ts";
import { loadEverydayWords } from "../../../src/app/dictation/speech/everyday-words.ts";
import { finalTokens } from "../../../src/app/dictation/speech/final-tokens.ts";
import { parseCommands } from "../../../src/app/dictation/speech/parse-commands.ts";
import type { Token } from "../../../src/app/dictation/speech/tokens.ts";
import { toRecognised, toUtterance } from "../../../src/client/recognition/recognition.ts";
import { toRecognitionConfig } from "../../../src/client/recognition/recognition-config.ts";
import type { Calls } from "./calls.ts";

/** Streams with the page's default settings, and writes the finals with the page's own code. */
export async function dictateOnPage(calls: Calls, samples: Float32Array) {
  await loadEverydayWords();
  const { passage, enableWordTimeOffsets } = toRecognitionConfig(recognitionOptions());
  const editor = editorWith();
  const heard: Token[][] = [];
  for (const result of await calls.StreamingRecognize(samples, {
    passage,
    enableWordTimeOffsets,
  })) {
    const final = toUtterance(toRecognised(result), 0, 0);
    if (!final) continue;
    const tokens = finalTokens(final);
    const ids = { previous: heard.length, utterance: heard.push(tokens) };
    applyFinal(editor, { tokens, joinMark: final.joinMark }, { ...ids, style: writingStyle() });
  }
  const commands = heard
    .flatMap(parseCommands)
    .flatMap((action) => (action.kind === "write" ? action.pieces : [{ kind: "edit" }]))
    .filter(({ kind }) => kind !== "word");
  return { text: textOf(editor), commandCount: commands.length };
}
