import type { EditorView } from "@codemirror/view";
import { Check, Play, Plus } from "lucide-react";
import { useLayoutEffect, useRef, useState } from "react";
import { MAX_SPEAKERS } from "../../../text/turns.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { placeNear } from "../../ui/place-near.ts";
import { TextField } from "../../ui/text-field.tsx";
import { clock } from "../clock.ts";
import { announce, notify } from "../notices.ts";
import {
  giveWords,
  MAX_NAME_CHARACTERS,
  renameSpeaker,
  speakersOf,
  unusedName,
} from "./edit-speakers.ts";
import { setSpeakerNames, speakerNames } from "./speaker-names.ts";
import { type DocumentTurn, turnsOf } from "./turns.ts";

interface SpeakerCardProps {
  view: EditorView;
  turn: DocumentTurn;
  /** It is about the selected words of the turn, and not all of it. */
  isForSelection: boolean;
  anchor: DOMRect;
  onPlay: (timeMs: number) => void;
  /** The user has said how many people speak. */
  onCount: (speakerCount: number) => void;
  onClose: () => void;
}

/** Renames or merges a turn's speaker, or gives the turn to another. */
export function SpeakerCard(props: SpeakerCardProps) {
  const { view, turn, isForSelection, anchor, onPlay, onCount, onClose } = props;
  const card = useRef<HTMLDivElement>(null);
  const [name, setName] = useState(turn.name);
  const [speakers] = useState(() => speakersOf(view.state));
  const [count, setCount] = useState(String(speakers.length));
  const others = speakers.filter((each) => each !== turn.name);

  useLayoutEffect(() => {
    const element = card.current;
    if (!element) return;
    element.showPopover();
    placeNear(element, anchor);
    element.querySelector("input")?.select();
  }, [anchor]);

  function finish(report: string) {
    announce(report);
    onClose();
    view.focus();
  }

  function rename(newName: string) {
    const before = view.state.field(speakerNames);
    renameSpeaker(view, turn.name, newName);
    const message = `${turn.name} is now ${newName}.`;
    if (others.includes(newName)) {
      // A phone has no key for undo, and a merge cannot simply be made the other way.
      const run = () => {
        view.dispatch({ effects: setSpeakerNames.of(before) });
        notify("speakers", undefined);
      };
      notify("speakers", { tone: "info", message, action: { label: "Undo", run } });
    } else notify("speakers", undefined);
    finish(message);
  }

  function give(to: string) {
    // The turn may have grown since the card opened.
    const range = isForSelection
      ? view.state.selection.main
      : turnsOf(view.state).findLast(({ from }) => from <= turn.from);
    const isGiven = range && giveWords(view, range, to);
    const message = isGiven ? `Given to ${to}.` : "The selection has no word. Select some first.";
    notify("speakers", isGiven ? undefined : { tone: "warning", message });
    finish(message);
  }

  const giving = `Give ${isForSelection ? "the selected words" : "this turn"} to`;
  return (
    <div
      ref={card}
      popover="auto"
      className="popover speaker-card"
      role="dialog"
      aria-label={`Speaker: ${turn.name}`}
      onToggle={({ newState }) => newState === "closed" && onClose()}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          rename(name.trim());
        }}
      >
        <TextField label="Name" maxLength={MAX_NAME_CHARACTERS} value={name} onChange={setName} />
        <IconButton
          icon={Check}
          type="submit"
          variant="plain"
          label="Rename"
          disabled={!name.trim()}
        />
      </form>
      <fieldset>
        <legend>{giving}</legend>
        {(isForSelection ? speakers : others).map((each) => (
          <Button key={each} size="small" onClick={() => give(each)}>
            {each}
          </Button>
        ))}
        <Button size="small" icon={Plus} onClick={() => give(unusedName(view.state))}>
          New speaker
        </Button>
      </fieldset>
      {others.length > 0 && !isForSelection && (
        <fieldset>
          <legend>Merge all of {turn.name} into</legend>
          {others.map((each) => (
            <Button key={each} size="small" onClick={() => rename(each)}>
              {each}
            </Button>
          ))}
        </fieldset>
      )}
      {!isForSelection && (
        <form
          onSubmit={(event) => {
            event.preventDefault();
            onClose();
            onCount(Number(count));
          }}
        >
          <TextField
            label="People who speak"
            type="number"
            required
            min={1}
            max={MAX_SPEAKERS}
            value={count}
            onChange={setCount}
          />
          <Button type="submit">Transcribe again</Button>
        </form>
      )}
      <Button variant="quiet" icon={Play} onClick={() => onPlay(turn.startMs)}>
        Play from {clock(turn.startMs)}
      </Button>
    </div>
  );
}
