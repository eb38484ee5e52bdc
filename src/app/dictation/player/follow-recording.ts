import { EditorView } from "@codemirror/view";
import { wordsBetween } from "../editor/spoken-words.ts";
import { followPlayback, takeSpeaker } from "../listening/speaker.ts";

/** Word times can be a little late, and a clipped first sound is hard to make out. */
export const LEAD_MS = 100;

export function seekBefore(media: HTMLMediaElement, wordStartMs: number): void {
  media.currentTime = Math.max(0, wordStartMs - LEAD_MS) / 1000;
}

export function play(media: HTMLMediaElement): void {
  // A pause that comes first rejects it, and the element's own error event reports the rest.
  media.play().catch(() => {});
}

/**
 * Ties a recording to its text. A press on a word moves the position there, and starts nothing;
 * Ctrl+Enter plays from the cursor. The word that is heard is highlighted.
 */
export function followRecording(
  view: EditorView,
  media: HTMLMediaElement,
  durationMs: number,
  signal: AbortSignal,
): void {
  let followsCursor = false;
  const seekToCursor = () => {
    const { from } = view.state.selection.main;
    const line = view.state.doc.lineAt(from);
    const words = wordsBetween(view.state, line.from, line.to);
    const word = words.findLast((each) => each.from <= from) ?? words.at(0);
    if (!word || word.startMs >= durationMs) return;
    followsCursor = true;
    seekBefore(media, word.startMs);
  };
  const heardWord = () => {
    const { from, to } = view.viewport;
    const timeMs = media.currentTime * 1000 + LEAD_MS;
    const word = wordsBetween(view.state, from, to).findLast(
      ({ startMs }) => startMs <= timeMs && startMs < durationMs,
    );
    return word && timeMs < word.endMs + 1000 ? word : undefined;
  };

  const showHeardPlace = () => {
    const word = wordsBetween(view.state).find(({ endMs }) => endMs > media.currentTime * 1000);
    if (word && !followsCursor) view.dispatch({ effects: EditorView.scrollIntoView(word.from) });
    followsCursor = false;
  };

  let playing: AbortController | undefined;
  const onPlay = () => {
    playing = takeSpeaker();
    playing.signal.addEventListener("abort", () => media.pause());
    followPlayback(view, heardWord, playing.signal);
  };
  media.addEventListener("play", onPlay, { signal });
  media.addEventListener("pause", () => playing?.abort(), { signal });
  media.addEventListener("seeked", showHeardPlace, { signal });
  signal.addEventListener("abort", () => playing?.abort());

  view.contentDOM.addEventListener("click", seekToCursor, { signal });
  view.contentDOM.addEventListener("beforeinput", () => media.pause(), { signal });
  view.contentDOM.addEventListener(
    "keydown",
    (event) => {
      if (event.key === "Escape") media.pause();
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      seekToCursor();
      play(media);
    },
    { signal },
  );
}
