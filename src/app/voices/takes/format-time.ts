/** A place in audio, to a tenth of a second: "1:05.2". */
export function formatPosition(timeMs: number): string {
  const tenths = Math.round(timeMs / 100);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")}`;
}

/** A wait or a length: "180 ms", "2.4 s". */
export function formatSpan(spanMs: number): string {
  return spanMs < 1000 ? `${Math.round(spanMs)} ms` : `${(spanMs / 1000).toFixed(1)} s`;
}
