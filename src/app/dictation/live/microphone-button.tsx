import { Mic, Square } from "lucide-react";
import type { MouseEvent, PointerEvent } from "react";
import { useObservable } from "../../../react/index.ts";
import { Button } from "../../ui/button.tsx";
import type { OpenDocument } from "../documents/open-document.ts";
import { dictationOptions } from "../preferences.ts";
import {
  dictation,
  isMicrophoneOn,
  loadDictation,
  startDictation,
  stopDictation,
} from "./dictation.ts";
import { SHORTCUT, toggleDictation } from "./use-shortcut.ts";

interface MicrophoneButtonProps {
  document: OpenDocument;
  /** A mouse leaves the caret in the text, where the words will go. */
  onMousePress: () => void;
}

export function MicrophoneButton({ document, onMousePress }: MicrophoneButtonProps) {
  const isOn = isMicrophoneOn(useObservable(dictation));
  const { pushToTalk } = useObservable(dictationOptions);
  const prepare = () => void loadDictation().catch(() => {});

  function press(event: PointerEvent<HTMLButtonElement>) {
    if (event.pointerType === "mouse") onMousePress();
    if (!pushToTalk || event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    void startDictation(document);
  }

  function click(event: MouseEvent) {
    // A keyboard or a screen reader cannot hold a button, and its click has no count.
    if (!pushToTalk || event.detail === 0) toggleDictation(document);
  }

  return (
    <Button
      className="microphone-button"
      variant="primary"
      size="large"
      icon={isOn ? Square : Mic}
      data-on={isOn}
      title={pushToTalk ? `Hold this button or ${SHORTCUT}` : SHORTCUT}
      aria-keyshortcuts="Control+Shift+Space"
      onPointerEnter={prepare}
      onFocus={prepare}
      onPointerDown={press}
      onMouseDown={(event) => event.preventDefault()}
      onLostPointerCapture={pushToTalk ? stopDictation : undefined}
      onContextMenu={(event) => pushToTalk && event.preventDefault()}
      onClick={click}
    >
      {isOn ? "Stop dictation" : "Start dictation"}
    </Button>
  );
}
