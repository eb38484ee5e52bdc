import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import type { Piece } from "../speech/parse-commands.ts";

export interface Unsettled {
  readonly pieces: readonly Piece[];
  /** The words that are unlikely to change, counted from the start. */
  readonly stableWords: number;
}

/** Shows the utterance in progress, or with `null` ends it. */
export const showInterim = StateEffect.define<Unsettled | null>();

/**
 * The utterance in progress, which is no part of the text yet. It holds the place where the speech
 * began, so the user can type or move on meanwhile.
 */
export const interim = StateField.define<(Unsettled & { from: number; to: number }) | null>({
  create: () => null,
  update(previous, { changes, effects, newSelection }) {
    let value = previous;
    if (value && !changes.empty) {
      const from = changes.mapPos(value.from, -1);
      // Speech must not replace what was typed over the selection since.
      const to = changes.touchesRange(value.from, value.to) ? from : changes.mapPos(value.to, -1);
      value = { ...value, from, to };
    }
    for (const effect of effects) {
      if (!effect.is(showInterim)) continue;
      const { from, to } = value ?? newSelection.main;
      value = effect.value && { ...effect.value, from, to };
    }
    return value;
  },
});

/** What the next speech replaces. It never splits a word that is being typed. */
export function speechTarget(state: EditorState): { from: number; to: number } {
  const { from, to } = state.field(interim) ?? state.selection.main;
  const letters = /^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{M}\d'’]+/u;
  if (from < to || !letters.test(state.sliceDoc(Math.max(0, from - 1), from))) return { from, to };
  const end = to + (letters.exec(state.sliceDoc(to, to + 64))?.[0].length ?? 0);
  return { from: end, to: end };
}
