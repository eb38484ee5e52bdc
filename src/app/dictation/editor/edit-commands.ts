import { isolateHistory } from "@codemirror/commands";
import type { EditorState, TransactionSpec } from "@codemirror/state";
import { spokenKey } from "../replacements/replacements.ts";
import { placeInSentence } from "../speech/capitals.ts";
import { setWords, wordsBetween } from "./spoken-words.ts";
import { type Editable, shiftWords } from "./write-speech.ts";
import { type Range, SPEECH, type Written, writtenUtterances } from "./written-utterances.ts";

/** More than any one word has, or than it takes to tell where a sentence begins. */
const NEARBY_CHARACTERS = 100;

function change(editor: Editable, spec: TransactionSpec): true {
  const annotations = isolateHistory.of("full");
  editor.dispatch(
    editor.state.update({ ...spec, annotations, userEvent: SPEECH, scrollIntoView: true }),
  );
  return true;
}

/** The utterances that follow one another with no word typed between, up to the latest. */
function latestRun(state: EditorState): Written[] {
  const all = state.field(writtenUtterances);
  const follows = ({ from }: Written, earlier: Written | undefined) =>
    earlier && from >= earlier.to && /^\p{P}?$/u.test(state.sliceDoc(earlier.to, from));
  return all.slice(all.findLastIndex((written, index) => !follows(written, all[index - 1])));
}

/** The start of the last sentence in a range, with the spaces before it. */
function sentenceStart(state: EditorState, { from, to }: Range): number {
  const gaps = [...state.sliceDoc(from, to).matchAll(/(?:^|[ \t]+|(?<=\n))(?=[^\s])/g)];
  const last = gaps.findLast((gap) => {
    const end = from + gap.index + gap[0].length;
    return placeInSentence(state.sliceDoc(Math.max(0, end - NEARBY_CHARACTERS), end)) === "start";
  });
  return from + (last?.index ?? 0);
}

/**
 * Takes out the last spoken sentence, however many pauses it had, and leaves what was typed since.
 * With `mayRemove`, it does nothing unless that holds for each utterance of the sentence.
 */
export function scratchSentence(editor: Editable, mayRemove = (_: Written) => true): boolean {
  const { state } = editor;
  const whole = latestRun(state);
  const run = whole.slice(
    Math.max(
      0,
      whole.findLastIndex(({ standsApart }) => standsApart),
    ),
  );
  const last = run.at(-1);
  if (!last) return false;
  const isOnlyMarks = !/[\p{L}\p{N}]/u.test(state.sliceDoc(last.from, last.to));
  const from = isOnlyMarks ? last.from : sentenceStart(state, { from: run[0].from, to: last.to });
  const parts = run.filter((written) => written.to > from);
  if (!parts.every(mayRemove)) return false;
  const { replaced = "", replacedWords = [] } =
    parts.find((written) => written.from === from) ?? {};
  return change(editor, {
    changes: { from, to: last.to, insert: replaced },
    effects: setWords.of(shiftWords(replacedWords, from)),
  });
}

export function deleteSelection(editor: Editable): boolean {
  const { from, to } = editor.state.selection.main;
  if (from === to) return false;
  // One of the two spaces around a word goes with it.
  const isBetweenSpaces = /^ [ .,;:!?]?$/.test(
    editor.state.sliceDoc(Math.max(0, from - 1), from) + editor.state.sliceDoc(to, to + 1),
  );
  return change(editor, { changes: { from: isBetweenSpaces && from > 0 ? from - 1 : from, to } });
}

/** The word before the cursor, with its marks. */
export function deleteLastWord(editor: Editable): boolean {
  const { to } = editor.state.selection.main;
  const before = editor.state.sliceDoc(Math.max(0, to - NEARBY_CHARACTERS), to);
  const word = /[ \t]*\S+\s*$/.exec(before)?.[0];
  return word !== undefined && change(editor, { changes: { from: to - word.length, to } });
}

/** The place where `words` stand: the nearest before the cursor, or else the first after it. */
export function findWords(state: EditorState, words: string): Range | undefined {
  const key = spokenKey(words);
  if (key === "") return undefined;
  // The key has only letters, digits, apostrophes and spaces, so it needs no escaping.
  const pattern = key.replaceAll("'", "['’]").replaceAll(" ", "[^\\p{L}\\p{N}]+");
  const matches = [
    ...state.doc
      .toString()
      .matchAll(new RegExp(`(?<![\\p{L}\\p{N}])${pattern}(?![\\p{L}\\p{N}])`, "giu")),
  ];
  const match = matches.findLast(({ index }) => index < state.selection.main.from) ?? matches[0];
  return match && { from: match.index, to: match.index + match[0].length };
}

export function select(editor: Editable, { from, to }: Range): boolean {
  return change(editor, { selection: { anchor: from, head: to } });
}

/** Gives a capital to each word of the selection, or else of the last utterance. */
export function capitalise(editor: Editable): boolean {
  const { state } = editor;
  const { main } = state.selection;
  const range = main.empty ? state.field(writtenUtterances).at(-1) : main;
  if (!range) return false;
  const { from, to } = range;
  const words = wordsBetween(state, from, to);
  const changes = [...state.sliceDoc(from, to).matchAll(/(?<![\p{L}\p{N}'’@.])\p{Ll}/gu)]
    .map(({ 0: letter, index }) => ({
      from: from + index,
      to: from + index + letter.length,
      insert: letter.toUpperCase(),
    }))
    .filter((each) => each.insert.length === each.to - each.from);
  // A word's first letter lies at its edge, so its times have to be set again.
  return change(editor, {
    changes,
    effects: setWords.of(words),
    selection: main.empty ? undefined : { anchor: to },
  });
}
