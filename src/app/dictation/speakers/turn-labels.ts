import type { Extension } from "@codemirror/state";
import {
  Decoration,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
  WidgetType,
} from "@codemirror/view";
import { clock } from "../clock.ts";
import { wordsDiffer } from "../editor/spoken-words.ts";
import { hueOfTurn } from "./speaker-hue.ts";
import { speakerNames } from "./speaker-names.ts";
import { hasSeveralSpeakers, turnsOf } from "./turns.ts";

/** How far before the screen a word is looked for, to tell whether the first turn on it is new. */
const LOOK_BACK_CHARACTERS = 5_000;

type OnPress = (position: number, label: HTMLElement) => void;

/** Its text is drawn from attributes, so that a label is never taken for a part of the transcript. */
class TurnLabel extends WidgetType {
  constructor(
    readonly name: string,
    readonly time: string,
    readonly hue: number,
    readonly opensLine: boolean,
    readonly onPress: OnPress,
  ) {
    super();
  }

  override eq(other: TurnLabel): boolean {
    return (["name", "time", "hue", "opensLine"] as const).every((key) => this[key] === other[key]);
  }

  toDOM(view: EditorView): HTMLElement {
    const { name, time, hue, opensLine } = this;
    const button = document.createElement("button");
    button.type = "button";
    button.className = "turn-label";
    button.title = "Rename or change the speaker";
    button.setAttribute("aria-label", `${name}, ${time}`);
    button.setAttribute("aria-haspopup", "dialog");
    Object.assign(button.dataset, { name, time, hue, opensLine });
    button.onclick = (event) => {
      event.stopPropagation();
      this.onPress(view.posAtDOM(button), button);
    };
    return button;
  }
}

const turnLine = Decoration.line({ class: "opens-turn" });

function decorate({ state, viewport }: EditorView, onPress: OnPress) {
  if (!hasSeveralSpeakers(state)) return Decoration.none;
  const turns = turnsOf(state, Math.max(0, viewport.from - LOOK_BACK_CHARACTERS), viewport.to);
  const ranges = turns
    .filter(({ from }) => from >= viewport.from)
    .flatMap((turn) => {
      const opensLine = state.doc.lineAt(turn.from).from === turn.from;
      const hue = hueOfTurn(state, turn);
      const widget = new TurnLabel(turn.name, clock(turn.startMs), hue, opensLine, onPress);
      const label = Decoration.widget({ widget, side: -1 }).range(turn.from);
      return opensLine ? [turnLine.range(turn.from), label] : [label];
    });
  return Decoration.set(ranges, true);
}

/** Shows who speaks, and from when, at the start of each turn on the screen. */
export function turnLabels(onPress: OnPress): Extension {
  return ViewPlugin.define(
    (view) => ({
      decorations: decorate(view, onPress),
      update({ docChanged, viewportChanged, state, startState }: ViewUpdate) {
        const isRenamed = state.field(speakerNames) !== startState.field(speakerNames);
        if (docChanged || viewportChanged || isRenamed || wordsDiffer(state, startState))
          this.decorations = decorate(view, onPress);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}
