import { type CSSProperties, memo, useEffect, useLayoutEffect, useRef, useState } from "react";
import { clock } from "../clock.ts";
import { barHeights, outlineOf, tickTimes } from "./outline.ts";

interface TimelineTurn {
  readonly name: string;
  readonly hue: number;
  readonly startMs: number;
  readonly endMs: number;
}

interface TimelineProps {
  documentId: string;
  file: Blob;
  durationMs: number;
  turns: readonly TimelineTurn[];
  timeMs: number;
  onSeek: (timeMs: number) => void;
  onToggle: () => void;
}

const BAR_PITCH_PX = 3;
const TICK_PITCH_PX = 72;
/** The room that a time needs to the right of its tick. */
const TICK_LABEL_PX = 44;
/** A shorter turn has no room for its name. */
const NAMED_TURN_PX = 48;
const KEY_STEPS_MS: Readonly<Record<string, number | undefined>> = {
  ArrowLeft: -5_000,
  ArrowRight: 5_000,
  PageDown: -60_000,
  PageUp: 60_000,
};

/** The whole recording as a waveform with its times and turns. It is a slider for the position. */
export function Timeline(props: TimelineProps) {
  const { documentId, file, durationMs, turns, timeMs, onSeek, onToggle } = props;
  const ref = useRef<HTMLDivElement>(null);
  const [widthPx, setWidthPx] = useState(0);
  const [peaks, setPeaks] = useState<Float32Array>(() => new Float32Array(1));

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidthPx(contentRect.width));
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    let isShown = true;
    async function draw() {
      for await (const outline of outlineOf(documentId, file, durationMs)) {
        if (!isShown) return;
        setPeaks(outline);
      }
    }
    // Without an outline it is still a slider.
    draw().catch(() => {});
    return () => {
      isShown = false;
    };
  }, [documentId, file, durationMs]);

  const played = { "--played": `${Math.min(100, (100 * timeMs) / durationMs)}%` } as CSSProperties;
  return (
    <div ref={ref} className="timeline" style={played}>
      {widthPx > 0 && <Drawing {...{ peaks, turns, durationMs, widthPx }} />}
      <input
        type="range"
        aria-label="Position"
        aria-valuetext={`${clock(timeMs)} of ${clock(durationMs)}`}
        max={Math.ceil(durationMs)}
        value={Math.round(timeMs)}
        onChange={({ target }) => onSeek(target.valueAsNumber)}
        onKeyDown={(event) => {
          const stepMs = KEY_STEPS_MS[event.key];
          if (stepMs) onSeek(timeMs + stepMs);
          else if (event.key === " ") onToggle();
          else return;
          event.preventDefault();
        }}
      />
    </div>
  );
}

type DrawingProps = Pick<TimelineProps, "turns" | "durationMs"> & {
  peaks: Float32Array;
  widthPx: number;
};

const Drawing = memo(function Drawing({ peaks, turns, durationMs, widthPx }: DrawingProps) {
  const count = Math.ceil(widthPx / BAR_PITCH_PX);
  const pathsByHue = new Map<number | undefined, string>();
  for (const [index, height] of barHeights(peaks, count).entries()) {
    const atMs = ((index + 0.5) / count) * durationMs;
    const hue = turns.find(({ startMs, endMs }) => startMs <= atMs && atMs <= endMs)?.hue;
    const reach = Math.max(0.02, height).toFixed(2);
    pathsByHue.set(hue, `${pathsByHue.get(hue) ?? ""}M${index + 0.5} -${reach}V${reach}`);
  }
  const toPx = (ms: number) => (Math.min(ms, durationMs) / durationMs) * widthPx;
  return (
    <div aria-hidden>
      {turns.length > 0 && (
        <div className="timeline-turns">
          {turns.map(({ name, hue, startMs, endMs }, index) => {
            const width = toPx(endMs) - toPx(startMs);
            return (
              // biome-ignore lint/suspicious/noArrayIndexKey: two turns may start at the same time
              <span key={index} data-hue={hue} style={{ left: toPx(startMs), width }}>
                {width >= NAMED_TURN_PX && name}
              </span>
            );
          })}
        </div>
      )}
      <svg viewBox={`0 -1 ${count} 2`} preserveAspectRatio="none" aria-hidden>
        {[...pathsByHue].map(([hue, path]) => (
          <path key={hue ?? "none"} data-hue={hue} d={path} />
        ))}
      </svg>
      <div className="timeline-times">
        {tickTimes(durationMs, widthPx / TICK_PITCH_PX)
          .filter((ms) => toPx(ms) + TICK_LABEL_PX <= widthPx)
          .map((ms) => (
            <span key={ms} style={{ left: toPx(ms) }}>
              {clock(ms)}
            </span>
          ))}
      </div>
    </div>
  );
});
