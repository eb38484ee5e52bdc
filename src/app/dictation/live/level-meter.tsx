import { useEffect, useRef } from "react";
import type { Observable } from "../../../async/observable.ts";

const BARS = Array.from({ length: 14 }, (_, index) => index);

/** The last second of the microphone's level. It is drawn outside React, many times a second. */
export function LevelMeter({ level }: { level: Observable<number> }) {
  const meter = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let levels = BARS.map(() => 0);
    return level.subscribe(() => {
      levels = [...levels.slice(1), level.get()];
      meter.current?.setAttribute("aria-valuenow", String(Math.round(100 * level.get())));
      meter.current?.querySelectorAll("span").forEach((bar, index) => {
        bar.style.scale = `1 ${Math.max(0.1, levels[index] ** 1.5)}`;
      });
    });
  }, [level]);
  return (
    // biome-ignore lint/a11y/useSemanticElements: <meter> cannot be drawn as a row of bars
    <div
      ref={meter}
      className="level-meter"
      role="meter"
      aria-label="Microphone level"
      aria-valuenow={0}
    >
      {BARS.map((bar) => (
        <span key={bar} />
      ))}
    </div>
  );
}
