import type { EditorState } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { interim, speechTarget } from "./interim.ts";
import { fitAt } from "./write-speech.ts";

class InterimWidget extends WidgetType {
  constructor(
    readonly stable: string,
    readonly changing: string,
  ) {
    super();
  }

  override eq(other: InterimWidget): boolean {
    return other.stable === this.stable && other.changing === this.changing;
  }

  toDOM(): HTMLElement {
    const element = document.createElement("span");
    element.className = "interim";
    for (const className of ["interim-stable", "interim-changing"]) {
      element.appendChild(document.createElement("span")).className = className;
    }
    this.updateDOM(element);
    return element;
  }

  /** The same two spans take each new result, so the words do not flicker. */
  override updateDOM(element: HTMLElement): boolean {
    element.children[0].textContent = this.stable;
    element.children[1].textContent = this.changing;
    return true;
  }
}

const replacedMark = Decoration.mark({ class: "replaced" });

function decorate(state: EditorState) {
  const unsettled = state.field(interim);
  if (!unsettled) return Decoration.none;
  const { from, to } = speechTarget(state);
  const { text, words } = fitAt(state, { from, to }, unsettled.pieces);
  const split = words[unsettled.stableWords]?.from ?? text.length;
  const widget = new InterimWidget(text.slice(0, split), text.slice(split));
  const shown = Decoration.widget({ widget, side: -1 }).range(to);
  return Decoration.set(from < to ? [replacedMark.range(from, to), shown] : shown);
}

/** Draws the utterance in progress where its final text will stand. */
export const interimView = EditorView.decorations.compute([interim, "doc"], decorate);
