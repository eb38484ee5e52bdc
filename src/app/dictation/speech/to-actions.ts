import { withClosingMark } from "../../../text/joins.ts";
import type { Replacement } from "../replacements/replacements.ts";
import { applyReplacements } from "./apply-replacements.ts";
import { type Action, asWords, type Piece, parseCommands } from "./parse-commands.ts";
import { type Heard, removeFillers } from "./remove-fillers.ts";

/** How speech becomes text. */
export interface WritingStyle {
  readonly languageCode: string;
  readonly commands: boolean;
  readonly removeFillers: boolean;
  readonly automaticPunctuation: boolean;
  readonly replacements: readonly Replacement[];
}

/** What an utterance asks of the editor, and the mark that is to end the utterance before it. */
export function toActions(
  heard: Heard,
  style: WritingStyle,
): { actions: Action[]; joinMark?: string } {
  const { tokens, joinMark } = style.removeFillers
    ? removeFillers(heard, style.languageCode.startsWith("en"))
    : heard;
  const replaced = applyReplacements(tokens, style.replacements);
  const written: Action[] =
    replaced.length > 0 ? [{ kind: "write", pieces: asWords(replaced) }] : [];
  // The recogniser's marks tell commands from words, so they go only after that.
  const actions = style.commands ? parseCommands(replaced) : written;
  if (style.automaticPunctuation) return { actions, joinMark };
  return {
    actions: actions.map((action) =>
      action.kind === "write" ? { ...action, pieces: withoutGuessedMarks(action.pieces) } : action,
    ),
  };
}

function withoutGuessedMarks(pieces: readonly Piece[]): Piece[] {
  let followsMark = false;
  return pieces.map((piece) => {
    if (piece.kind === "mark" || piece.token.origin === "replacement") return piece;
    const text = withClosingMark(piece.token.text.replace(/["“”]/g, ""), "");
    const needsCase = followsMark || piece.token.needsCase;
    followsMark = text !== piece.token.text;
    return { ...piece, token: { ...piece.token, text, needsCase } };
  });
}
