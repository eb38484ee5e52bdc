export interface TimedWord {
  /** Without the space before it. */
  readonly text: string;
  readonly startMs: number;
  readonly endMs: number;
}

export interface Cue {
  readonly lines: readonly string[];
  readonly startMs: number;
  readonly endMs: number;
}

// The usual limits of broadcast subtitles.
const LINE_CHARACTERS = 42;
const MAX_CUE_MS = 7_000;
const MIN_CUE_MS = 1_000;
const PAUSE_MS = 1_000;

const ENDS_SENTENCE = /[.?!…。？！]["'”’»)]*$/u;
const ABBREVIATION = /^(?:mrs?|ms|dr|st|prof|vs|(?:\p{L}\.)+\p{L})\.$/iu;
/** Scripts that are written without spaces, and their full-width marks. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\u3000-\u30ff\uff00-\uff65]/u;

/** Groups words, given in order, into cues of at most two lines that never overlap. */
export function toCues(words: readonly TimedWord[]): Cue[] {
  const groups: TimedWord[][] = [];
  for (const word of words) {
    // A line break inside a word could end its cue early.
    const next = { ...word, text: word.text.replace(/\s+/g, " ").trim() };
    if (next.text === "") continue;
    const group = groups.at(-1);
    if (group && continues(group, next)) group.push(next);
    else groups.push([next]);
  }
  let earliestMs = 0;
  return groups.map((group, index) => {
    const startMs = Math.max(earliestMs, Math.round(group[0].startMs));
    const readableMs = Math.max(group[group.length - 1].endMs, startMs + MIN_CUE_MS);
    const nextMs = groups[index + 1]?.[0].startMs ?? Number.POSITIVE_INFINITY;
    earliestMs = Math.max(startMs + 1, Math.round(Math.min(readableMs, nextMs)));
    return { lines: breakLines(group), startMs, endMs: earliestMs };
  });
}

export function toSrt(cues: readonly Cue[]): string {
  // SubRip has no escapes. A word joiner, which shows as nothing, keeps a player from seeing a tag.
  const plain = (line: string) => line.replace(/<(?=[a-z/])|\{(?=\\)|--(?=>)/gi, "$&\u2060");
  return cues.map((cue, index) => `${index + 1}\n${writeCue(cue, ",", plain)}`).join("\n");
}

export function toVtt(cues: readonly Cue[]): string {
  const escaped = (line: string) =>
    line.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return ["WEBVTT\n", ...cues.map((cue) => writeCue(cue, ".", escaped))].join("\n");
}

function continues(group: readonly TimedWord[], next: TimedWord): boolean {
  const last = group[group.length - 1];
  return (
    (!ENDS_SENTENCE.test(last.text) || ABBREVIATION.test(last.text)) &&
    next.startMs - last.endMs < PAUSE_MS &&
    next.endMs - group[0].startMs <= MAX_CUE_MS &&
    breakLines([...group, next]).every((line) => line.length <= LINE_CHARACTERS)
  );
}

/** One line if that fits, or else the two that are nearest in length. */
function breakLines(words: readonly TimedWord[]): string[] {
  const longest = (lines: string[]) => Math.max(...lines.map((line) => line.length));
  let best = [joinWords(words)];
  if (longest(best) <= LINE_CHARACTERS) return best;
  for (let at = 1; at < words.length; at++) {
    const lines = [joinWords(words.slice(0, at)), joinWords(words.slice(at))];
    if (longest(lines) < longest(best)) best = lines;
  }
  return best;
}

function joinWords(words: readonly TimedWord[]): string {
  return words
    .map(({ text }) => text)
    .reduce((line, text) =>
      UNSPACED.test(line.slice(-1)) && UNSPACED.test(text[0]) ? line + text : `${line} ${text}`,
    );
}

function writeCue(cue: Cue, decimalMark: string, protect: (line: string) => string): string {
  const pad = (value: number, digits = 2) => String(Math.floor(value)).padStart(digits, "0");
  const clock = (ms: number) =>
    `${pad(ms / 3_600_000)}:${pad((ms / 60_000) % 60)}:${pad((ms / 1000) % 60)}` +
    `${decimalMark}${pad(ms % 1000, 3)}`;
  return `${clock(cue.startMs)} --> ${clock(cue.endMs)}\n${cue.lines.map(protect).join("\n")}\n`;
}
