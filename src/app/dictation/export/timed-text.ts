import type { EditorState } from "@codemirror/state";
import type { TimedWord } from "../../../text/cues.ts";
import { wordsBetween } from "../editor/spoken-words.ts";
import { hasSeveralSpeakers, nameOf, textStart } from "../speakers/turns.ts";

/**
 * Each spoken word as it reads now, with its marks and whatever was typed beside it on its line, in
 * the order of time. A line that was only typed has no time, and is left out.
 */
export function timedText(
  state: EditorState,
  withSpeakers = hasSeveralSpeakers(state),
): TimedWord[] {
  const words = wordsBetween(state);
  const starts = words.map((word, index) => textStart(state, word, words[index - 1]));
  let speaker: string | undefined;
  return words
    .map(({ to, startMs, endMs, speaker: tag }, index) => {
      if (withSpeakers && tag !== undefined) speaker = nameOf(state, tag);
      const end = Math.min(starts[index + 1] ?? Infinity, state.doc.lineAt(to).to);
      return { text: state.sliceDoc(starts[index], end).trim(), startMs, endMs, speaker };
    })
    .sort((a, b) => a.startMs - b.startMs);
}
