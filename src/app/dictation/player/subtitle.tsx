import type { EditorState } from "@codemirror/state";
import { useMemo } from "react";
import { speakerLabel, toCues } from "../../../text/cues.ts";
import { timedText } from "../export/timed-text.ts";

/** Cues are chosen for three such spans around the time, since a long recording's would hold up typing. */
const SPAN_MS = 60_000;

/** The cue that an export of the document has for this time. */
export function Subtitle({ state, timeMs }: { state: EditorState; timeMs: number }) {
  const span = Math.floor(timeMs / SPAN_MS);
  const words = useMemo(() => timedText(state), [state]);
  const cues = useMemo(
    () =>
      toCues(words.filter(({ startMs }) => Math.abs(Math.floor(startMs / SPAN_MS) - span) <= 1)),
    [words, span],
  );
  const index = cues.findIndex(({ startMs, endMs }) => startMs <= timeMs && timeMs < endMs);
  if (index < 0) return null;
  return (
    <p className="subtitle" dir="auto">
      <span>{speakerLabel(cues, index) + cues[index].lines.join("\n")}</span>
    </p>
  );
}
