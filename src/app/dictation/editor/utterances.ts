import type { EditorState } from "@codemirror/state";
import { type SpokenWord, wordsBetween } from "./spoken-words.ts";

/** More text than 30 seconds of speech can make. */
const REACH_CHARACTERS = 1500;

/** The words of each utterance that touches a range, including those that lie outside it. */
export function utterancesBetween(state: EditorState, from: number, to: number): SpokenWord[][] {
  const utterances = new Map<number, SpokenWord[]>(
    wordsBetween(state, from, to).map((word) => [word.utterance, []]),
  );
  for (const word of wordsBetween(
    state,
    Math.max(0, from - REACH_CHARACTERS),
    to + REACH_CHARACTERS,
  )) {
    utterances.get(word.utterance)?.push(word);
  }
  return [...utterances.values()];
}
