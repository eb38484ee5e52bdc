import type { Word } from "../recogniser.ts";

/** The words of `text`, in place of `words` and over the same stretch of time. */
export function regroup(words: readonly Word[], text: string): Word[] {
  const parts = text.match(/\s*\S+/g) ?? [];
  if (parts.length === words.length) return words.map((word, i) => ({ ...word, text: parts[i] }));
  const { startMs, speakerTag } = words[0];
  const stepMs = (words[words.length - 1].endMs - startMs) / parts.length;
  const logProbability = Math.min(...words.map((word) => word.logProbability));
  return parts.map((part, i) => ({
    text: part,
    logProbability,
    speakerTag,
    startMs: startMs + i * stepMs,
    endMs: startMs + (i + 1) * stepMs,
  }));
}
