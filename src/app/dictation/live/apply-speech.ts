import { undo } from "@codemirror/commands";
import {
  capitalise,
  deleteLastWord,
  deleteSelection,
  findWords,
  scratchSentence,
  select,
} from "../editor/edit-commands.ts";
import { interim, showInterim } from "../editor/interim.ts";
import type { SpokenWord } from "../editor/spoken-words.ts";
import { correctEnding, type Editable, writeSpeech } from "../editor/write-speech.ts";
import type { Edit } from "../speech/commands.ts";
import { type Action, asWords } from "../speech/parse-commands.ts";
import type { Heard } from "../speech/remove-fillers.ts";
import { stablePrefix } from "../speech/stable-prefix.ts";
import { toActions, type WritingStyle } from "../speech/to-actions.ts";
import type { Token } from "../speech/tokens.ts";

/** Shows an interim result, given the one before it. With no tokens it ends the utterance. */
export function applyInterim(
  editor: Editable,
  previous: readonly Token[],
  tokens: readonly Token[],
  style: WritingStyle,
): void {
  if (tokens.length === 0) {
    endInterim(editor);
    return;
  }
  const piecesOf = (heard: readonly Token[]) =>
    toActions({ tokens: heard }, style).actions.flatMap((action) => {
      if (action.kind === "select") return asWords(action.tokens);
      return action.kind === "write" ? action.pieces : [];
    });
  const stable = piecesOf(tokens.slice(0, stablePrefix(previous, tokens)));
  const stableWords = stable.filter((piece) => piece.kind === "word").length;
  const { state } = editor;
  const isAtCursor =
    (state.field(interim)?.to ?? state.selection.main.to) === state.selection.main.to;
  editor.dispatch(
    state.update({
      effects: showInterim.of({ pieces: piecesOf(tokens), stableWords }),
      scrollIntoView: isAtCursor,
    }),
  );
}

function endInterim(editor: Editable): void {
  if (editor.state.field(interim))
    editor.dispatch(editor.state.update({ effects: showInterim.of(null) }));
}

export interface FinalOptions {
  readonly utterance: number;
  readonly style: WritingStyle;
  /** The utterance whose ending `joinMark` corrects. */
  readonly previous?: number;
  /** The words go to the end of the document, away from the cursor. */
  readonly atEnd?: boolean;
  /**
   * Set where the document was edited after this was said, to the first utterance of its run. The
   * speaker never saw those edits, so a command may only take back that run's own words.
   */
  readonly lateSince?: number;
}

interface Applied {
  readonly words: readonly SpokenWord[];
  /** What happened, for a screen reader. */
  readonly report: string;
  readonly stop: boolean;
  /** Nothing but fillers was said, so the next utterance joins the same one as this did. */
  readonly isEmpty: boolean;
}

/** Carries out a final result: its words where the speech began or `atEnd`, and its commands. */
export function applyFinal(editor: Editable, heard: Heard, options: FinalOptions): Applied {
  const words: SpokenWord[] = [];
  const reports: string[] = [];
  const { actions, joinMark } = toActions(heard, options.style);
  const { utterance, previous, lateSince } = options;
  const join =
    previous === undefined || joinMark === undefined ? undefined : { previous, mark: joinMark };
  if (join && actions.length === 0) correctEnding(editor, join);
  for (const [index, asked] of actions.entries()) {
    const action = resolved(editor, asked, options);
    if (action.kind === "write") {
      const end = editor.state.doc.length;
      const place = options.atEnd ? { from: end, to: end } : undefined;
      const written = writeSpeech(editor, action.pieces, {
        utterance,
        place,
        join: index === 0 ? join : undefined,
      });
      words.push(...written.words);
      reports.push(written.text.trim() || "New line.");
    } else if (action.kind === "select") {
      reports.push(action.report);
    } else if (action.kind !== "stop") {
      reports.push(
        lateSince === undefined ? edit(editor, action) : lateEdit(editor, action, lateSince),
      );
    }
  }
  if (!options.atEnd) endInterim(editor);
  const stop = actions.some(({ kind }) => kind === "stop");
  return { words, report: reports.join(" "), stop, isEmpty: actions.length === 0 };
}

/** "Select" is a command only with words that the document has. Otherwise it begins a sentence. */
function resolved(editor: Editable, action: Action, { lateSince }: FinalOptions) {
  if (action.kind !== "select") return action;
  const words = action.tokens
    .slice(1)
    .map((token) => token.text)
    .join(" ");
  const range = lateSince === undefined ? findWords(editor.state, words) : undefined;
  if (!range) return { kind: "write" as const, pieces: asWords(action.tokens) };
  select(editor, range);
  return {
    kind: "select" as const,
    report: `Selected ${editor.state.sliceDoc(range.from, range.to)}.`,
  };
}

function edit(editor: Editable, { kind }: Edit): string {
  switch (kind) {
    case "undo":
      return undo(editor) ? "Undone." : "Nothing to undo.";
    case "delete":
      return deleteSelection(editor) || scratchSentence(editor) ? "Deleted." : "Nothing to delete.";
    case "delete-word":
      return deleteLastWord(editor) ? "Deleted." : "Nothing to delete.";
    case "capitalise":
      return capitalise(editor) ? "Capitalised." : "Nothing to capitalise.";
    default:
      return scratchSentence(editor) ? "Scratched." : "Nothing to scratch.";
  }
}

function lateEdit(editor: Editable, { kind }: Edit, since: number): string {
  const isScratched =
    (kind === "scratch" || kind === "delete") &&
    scratchSentence(editor, ({ utterance, isEdited }) => utterance >= since && !isEdited);
  return isScratched ? "Scratched." : "A command was left out, since the text has changed.";
}
