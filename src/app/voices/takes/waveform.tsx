import { memo, useLayoutEffect, useRef, useState } from "react";
import { useObservable } from "../../../react/index.ts";
import type { Take } from "./take.ts";

const BAR_PITCH_PX = 3;

/** The take's outline, as wide as its parent. Its height is true level, so volume shows. */
export const Waveform = memo(function Waveform({ take }: { take: Take }) {
  useObservable(take.state);
  const ref = useRef<SVGSVGElement>(null);
  const [count, setCount] = useState(1);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setCount(Math.max(1, Math.round(contentRect.width / BAR_PITCH_PX))),
    );
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  const bars = take.peaks.bars(count).map((peak, index) => {
    // Speech peaks far below full scale, and a root keeps its quiet parts visible.
    const height = Math.min(1, 1.3 * peak ** 0.7);
    return `M${index + 0.5} ${-height.toFixed(3)}V${height.toFixed(3)}`;
  });
  return (
    <svg
      ref={ref}
      className="waveform"
      viewBox={`0 -1.05 ${count} 2.1`}
      preserveAspectRatio="none"
      aria-hidden
    >
      <path d={bars.join("")} />
    </svg>
  );
});
