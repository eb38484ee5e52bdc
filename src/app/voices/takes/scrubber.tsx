import { Pause, Play } from "lucide-react";
import type { KeyboardEvent } from "react";
import { useObservable } from "../../../react/index.ts";
import { IconButton } from "../../ui/button.tsx";
import { formatPosition } from "./format-time.ts";
import type { Take } from "./take.ts";
import { playhead } from "./take-list.ts";
import { Waveform } from "./waveform.tsx";

const KEY_STEP_MS: Readonly<Record<string, number>> = { ArrowLeft: -250, ArrowRight: 250 };

/** The play button and a waveform that is also a slider. */
export function Scrubber({ take }: { take: Take }) {
  const { durationMs } = useObservable(take.state);
  const isPlaying = useObservable(playhead.isPlaying);
  const positionMs = useObservable(playhead.positionMs);
  const percent = durationMs > 0 ? (100 * positionMs) / durationMs : 0;

  function onKeyDown(event: KeyboardEvent) {
    const stepMs = KEY_STEP_MS[event.key];
    if (stepMs) playhead.seek(Math.min(durationMs, Math.max(0, positionMs + stepMs)));
    else if (event.key === " ") playhead.toggle(take);
    else return;
    event.preventDefault();
  }

  return (
    <div className="scrubber">
      <IconButton
        variant="primary"
        size="large"
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? "Pause" : "Play"}
        onClick={() => playhead.toggle(take)}
      />
      <div className="scrubber-track">
        <Waveform take={take} />
        <div className="scrubber-played" style={{ clipPath: `inset(0 ${100 - percent}% 0 0)` }}>
          <Waveform take={take} />
        </div>
        <div className="scrubber-head" style={{ left: `${percent}%` }} />
        <input
          type="range"
          aria-label="Position"
          aria-valuetext={`${formatPosition(positionMs)} of ${formatPosition(durationMs)}`}
          max={Math.round(durationMs)}
          value={Math.round(positionMs)}
          onChange={(event) => playhead.seek(event.target.valueAsNumber)}
          onKeyDown={onKeyDown}
        />
      </div>
      <div className="scrubber-time" aria-hidden>
        {formatPosition(positionMs)}
        <span className="muted">{formatPosition(durationMs)}</span>
      </div>
    </div>
  );
}
