import { EditorView } from "@codemirror/view";
import { wordsBetween } from "../editor/spoken-words.ts";
import { followPlayback, takeSpeaker } from "../listening/speaker.ts";

/** Word times can be a little late, and a clipped first sound is hard to make out. */
const LEAD_MS = 100;

/** Makes a press on a word, or Ctrl+Enter, play from there, and highlights the word that is heard. */
export function followRecording(
  view: EditorView,
  audio: HTMLAudioElement,
  durationMs: number,
  signal: AbortSignal,
): void {
  const playFromCursor = () => {
    const { head, empty } = view.state.selection.main;
    const [word] = wordsBetween(view.state, head, head);
    if (!empty || !word || word.startMs >= durationMs) return;
    audio.currentTime = Math.max(0, word.startMs - LEAD_MS) / 1000;
    // A pause that comes first rejects it, and the element's own error event reports the rest.
    audio.play().catch(() => {});
  };
  const heardWord = () => {
    const { from, to } = view.viewport;
    const timeMs = audio.currentTime * 1000 + LEAD_MS;
    const word = wordsBetween(view.state, from, to).findLast(
      ({ startMs }) => startMs <= timeMs && startMs < durationMs,
    );
    return word && timeMs < word.endMs + 1000 ? word : undefined;
  };

  const showHeardPlace = () => {
    const word = wordsBetween(view.state).find(({ endMs }) => endMs > audio.currentTime * 1000);
    if (word) view.dispatch({ effects: EditorView.scrollIntoView(word.from) });
  };

  let playing: AbortController | undefined;
  const onPlay = () => {
    playing = takeSpeaker();
    playing.signal.addEventListener("abort", () => audio.pause());
    followPlayback(view, heardWord, playing.signal);
  };
  audio.addEventListener("play", onPlay, { signal });
  audio.addEventListener("pause", () => playing?.abort(), { signal });
  audio.addEventListener("seeked", showHeardPlace, { signal });
  signal.addEventListener("abort", () => playing?.abort());

  view.contentDOM.addEventListener("click", playFromCursor, { signal });
  view.contentDOM.addEventListener("beforeinput", () => audio.pause(), { signal });
  view.contentDOM.addEventListener(
    "keydown",
    (event) => {
      if (event.key === "Escape") audio.pause();
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      playFromCursor();
    },
    { signal },
  );
}
