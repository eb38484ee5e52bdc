import { ChangeSet, type EditorState } from "@codemirror/state";
import { mapRanges, type SpokenWord } from "../editor/spoken-words.ts";
import type { Details } from "./document-format.ts";

/** What has happened here since the saved revision. */
export interface Unsaved {
  readonly changes: ChangeSet;
  readonly words: readonly SpokenWord[];
  readonly details?: Partial<Details>;
}

export const nothingSince = ({ doc }: EditorState): Unsaved => ({
  changes: ChangeSet.empty(doc.length),
  words: [],
});

export function combine(first: Unsaved, then: Unsaved): Unsaved {
  return {
    changes: first.changes.compose(then.changes),
    words: [
      ...mapRanges(first.words, then.changes).filter(
        (old) => !then.words.some((word) => word.from < old.to && word.to > old.from),
      ),
      ...then.words,
    ],
    details: (first.details || then.details) && { ...first.details, ...then.details },
  };
}
