import type { Turn } from "../../../src/text/turns.ts";

export type SpeakerSpan = Omit<Turn, "text">;

/** All in milliseconds. */
export interface DiarizationErrors {
  readonly speech: number;
  readonly missed: number;
  readonly falseAlarm: number;
  readonly confused: number;
}

/** The whole width around each edge of a true turn that is not scored, as in pyannote.metrics. */
const COLLAR_MS = 250;

/** The parts of the diarization error rate, with a collar and without overlapped speech. */
export function diarizationErrors(
  truth: readonly SpeakerSpan[],
  found: readonly SpeakerSpan[],
): DiarizationErrors {
  const edgesOf = (spans: readonly SpeakerSpan[]) => spans.flatMap((s) => [s.startMs, s.endMs]);
  const collars = edgesOf(truth).map((ms) => ({
    startMs: ms - COLLAR_MS / 2,
    endMs: ms + COLLAR_MS / 2,
  }));
  const edges = [...new Set(edgesOf([...truth, ...found, ...collars]))].sort((a, b) => a - b);
  const totals = { speech: 0, missed: 0, falseAlarm: 0, attributed: 0 };
  /** For each true speaker, the time shared with each found one. */
  const shared = new Map<string | undefined, Map<string | undefined, number>>();
  for (const [index, endMs] of edges.slice(1).entries()) {
    const ms = endMs - edges[index];
    const at = (spans: readonly SpeakerSpan[]) =>
      spans.filter((span) => span.startMs < endMs && span.endMs >= endMs);
    const [speaking, claimed] = [at(truth), at(found)];
    if (speaking.length > 1 || at(collars).length > 0) continue;
    totals.speech += ms * speaking.length;
    totals.missed += ms * Math.max(0, speaking.length - claimed.length);
    totals.falseAlarm += ms * Math.max(0, claimed.length - speaking.length);
    totals.attributed += ms * Math.min(speaking.length, claimed.length);
    for (const { speaker } of speaking) {
      const row = shared.get(speaker) ?? new Map();
      for (const claim of claimed) row.set(claim.speaker, (row.get(claim.speaker) ?? 0) + ms);
      shared.set(speaker, row);
    }
  }
  const { attributed, ...others } = totals;
  return { ...others, confused: attributed - bestMatchMs([...shared.values()], new Set()) };
}

/** The most time that any pairing of true and found speakers gets right. Both are few. */
function bestMatchMs<T>(rows: readonly ReadonlyMap<T, number>[], taken: ReadonlySet<T>): number {
  if (rows.length === 0) return 0;
  const [row, ...rest] = rows;
  const choices = [...row]
    .filter(([speaker]) => !taken.has(speaker))
    .map(([speaker, ms]) => ms + bestMatchMs(rest, new Set([...taken, speaker])));
  return Math.max(bestMatchMs(rest, taken), ...choices);
}
