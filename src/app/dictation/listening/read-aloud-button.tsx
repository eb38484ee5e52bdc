import { CircleStop, Volume2 } from "lucide-react";
import { useEffect, useState } from "react";
import type { OpenDocument } from "../documents/open-document.ts";
import { notify, reportAs } from "../notices.ts";
import { ToolButton } from "../tool-button.tsx";
import { takeSpeaker } from "./speaker.ts";

export function ReadAloudButton({
  document,
  disabled,
}: {
  document: OpenDocument;
  disabled: boolean;
}) {
  const [playing, setPlaying] = useState<AbortController>();
  const [isAudible, setAudible] = useState(false);
  useEffect(() => () => playing?.abort(), [playing]);

  async function read() {
    const mine = takeSpeaker();
    mine.signal.addEventListener("abort", () => setPlaying(undefined));
    setPlaying(mine);
    setAudible(false);
    notify("read-aloud", undefined);
    try {
      const { readAloud } = await import("./read-aloud.ts");
      await readAloud(document, mine, () => setAudible(true));
    } catch (error) {
      if (!mine.signal.aborted) reportAs("read-aloud", "The text could not be read aloud.")(error);
    }
    mine.abort();
  }

  return (
    <ToolButton
      label={playing ? "Stop reading" : "Read aloud"}
      icon={playing ? CircleStop : Volume2}
      busy={playing && !isAudible}
      disabled={disabled}
      onClick={playing ? () => playing.abort() : read}
    />
  );
}
