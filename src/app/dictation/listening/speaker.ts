import type { StateEffect } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { ObservableValue } from "../../../async/observable.ts";
import { playingLayer } from "../editor/mark-layer.ts";
import type { Editable } from "../editor/write-speech.ts";

/** Sound is still in the room, and on its way from the microphone, after the last sample. */
const ECHO_MS = 500;

/** True while the page makes sound, which the microphone must not transcribe. */
export const speakerIsOn = new ObservableValue(false);

let current: AbortController | undefined;
let echo: ReturnType<typeof setTimeout> | undefined;

/** The page plays one thing at a time. Abort the result when done; the next caller also does. */
export function takeSpeaker(): AbortController {
  current?.abort();
  clearTimeout(echo);
  speakerIsOn.set(true);
  current = new AbortController();
  current.signal.addEventListener("abort", () => {
    echo = setTimeout(() => speakerIsOn.set(false), ECHO_MS);
  });
  return current;
}

/** Stops what plays, and waits for no echo: someone is about to speak. */
export function silenceSpeaker(): void {
  current?.abort();
  clearTimeout(echo);
  speakerIsOn.set(false);
}

/** The view does not follow the voice for this long after the user has scrolled. */
const HOLD_STILL_MS = 4000;
const playingMark = Decoration.mark({ class: "playing" });

/** Highlights the word that `find` gives at each frame, until `signal` aborts. */
export function followPlayback(
  editor: Editable,
  find: () => { from: number; to: number } | undefined,
  signal: AbortSignal,
): void {
  let scrollsFromMs = 0;
  for (const type of ["wheel", "touchmove"]) {
    const holdStill = () => {
      scrollsFromMs = performance.now() + HOLD_STILL_MS;
    };
    addEventListener(type, holdStill, { signal, passive: true });
  }
  let shown: ReturnType<typeof find>;
  const show = (word: typeof shown) => {
    if (word?.from === shown?.from && word?.to === shown?.to) return;
    shown = word;
    const marks = Decoration.set(word ? playingMark.range(word.from, word.to) : []);
    const effects: StateEffect<unknown>[] = [playingLayer.set.of(marks)];
    if (word && performance.now() > scrollsFromMs)
      effects.push(EditorView.scrollIntoView(word.from));
    editor.dispatch(editor.state.update({ effects }));
  };
  const frame = () => {
    show(signal.aborted ? undefined : find());
    if (!signal.aborted) requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}
