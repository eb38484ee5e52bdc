import { EditorState } from "@codemirror/state";
import { mapRanges, type SpokenWord, setWords, wordsBetween } from "../editor/spoken-words.ts";

/**
 * A speaker is known only through words. So where typing replaces the last of a line's, as in
 * correcting "Yes." to "No.", what is left of the line takes their speaker and their time.
 */
export const keepTurns = EditorState.transactionExtender.of((transaction) => {
  const { changes, startState, newDoc } = transaction;
  if (!transaction.isUserEvent("input") && !transaction.isUserEvent("delete")) return null;
  if (transaction.effects.some((effect) => effect.is(setWords))) return null;
  const heirs: SpokenWord[] = [];
  changes.iterChangedRanges((from, to, newFrom) => {
    const line = startState.doc.lineAt(from);
    if (from === to || to > line.to) return;
    const words = wordsBetween(startState, line.from, line.to);
    const rest = newDoc.lineAt(newFrom);
    if (words[0]?.speaker === undefined || !rest.text.trim()) return;
    if (mapRanges(words, changes).length > 0) return;
    const { utterance, speaker, startMs } = words[0];
    const { endMs } = words[words.length - 1];
    heirs.push({ from: rest.from, to: rest.to, utterance, speaker, startMs, endMs });
  });
  return heirs.length > 0 ? { effects: setWords.of(heirs) } : null;
});
