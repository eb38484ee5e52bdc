import { undo } from "@codemirror/commands";
import { interim, showInterim } from "../editor/interim.ts";
import type { SpokenWord } from "../editor/spoken-words.ts";
import { type Editable, scratchLastUtterance, writeSpeech } from "../editor/write-speech.ts";
import { type Action, asWords, parseCommands } from "../speech/parse-commands.ts";
import { stablePrefix } from "../speech/stable-prefix.ts";
import type { Token } from "../speech/tokens.ts";

function toActions(tokens: readonly Token[], commands: boolean): Action[] {
  return commands ? parseCommands(tokens) : [{ kind: "write", pieces: asWords(tokens) }];
}

/** Shows an interim result, given the one before it. With no tokens it ends the utterance. */
export function applyInterim(
  editor: Editable,
  previous: readonly Token[],
  tokens: readonly Token[],
  commands: boolean,
): void {
  if (tokens.length === 0 && !editor.state.field(interim)) return;
  const stable = new Set(tokens.slice(0, stablePrefix(previous, tokens)));
  const pieces = toActions(tokens, commands).flatMap((action) =>
    action.kind === "write" ? action.pieces : [],
  );
  const stableWords = pieces.filter(
    (piece) => piece.kind === "word" && stable.has(piece.token),
  ).length;
  const { state } = editor;
  const isAtCursor =
    (state.field(interim)?.to ?? state.selection.main.to) === state.selection.main.to;
  editor.dispatch(
    state.update({
      effects: showInterim.of(tokens.length > 0 ? { pieces, stableWords } : null),
      scrollIntoView: isAtCursor && tokens.length > 0,
    }),
  );
}

interface Applied {
  readonly words: readonly SpokenWord[];
  /** What happened, for a screen reader. */
  readonly report: string;
  readonly stop: boolean;
}

/** Carries out a final result: its words where the speech began or `atEnd`, and its commands. */
export function applyFinal(
  editor: Editable,
  tokens: readonly Token[],
  options: { utterance: number; commands: boolean; atEnd?: boolean },
): Applied {
  const words: SpokenWord[] = [];
  const reports: string[] = [];
  const actions = toActions(tokens, options.commands);
  for (const action of actions) {
    if (action.kind === "write") {
      const end = editor.state.doc.length;
      const place = options.atEnd ? { from: end, to: end } : undefined;
      const written = writeSpeech(editor, action.pieces, options.utterance, place);
      words.push(...written.words);
      reports.push(written.text.trim() || "New line.");
    } else if (action.kind === "scratch") {
      reports.push(scratchLastUtterance(editor) ? "Scratched." : "Nothing to scratch.");
    } else if (action.kind === "undo") {
      reports.push(undo(editor) ? "Undone." : "Nothing to undo.");
    }
  }
  if (!options.atEnd) applyInterim(editor, [], [], false);
  return { words, report: reports.join(" "), stop: actions.some(({ kind }) => kind === "stop") };
}
