import type { EditorState } from "@codemirror/state";
import { hueAt } from "../../ui/hue.ts";
import { FIRST_ADDED_TAG, speakerNames } from "./speaker-names.ts";
import { type DocumentTurn, nameOf } from "./turns.ts";

/** A speaker keeps a colour through any edit, and merged ones share that of the lowest tag. */
export function hueOfTurn(state: EditorState, { tag, name }: DocumentTurn): number {
  const named = Object.keys(state.field(speakerNames)).map(Number);
  const numberInName = Number(/\d+$/.exec(name)?.[0] ?? tag);
  const sharing = [tag, numberInName, ...named].filter((each) => nameOf(state, each) === name);
  const lowest = Math.min(...sharing);
  // Those that the user adds take theirs from the other end.
  return hueAt(lowest < FIRST_ADDED_TAG ? lowest - 1 : FIRST_ADDED_TAG - lowest - 1);
}
