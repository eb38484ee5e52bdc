import { numberWords } from "./spoken/number-words.ts";

export interface SpokenToken {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export function normaliseWithOffsets(text: string): SpokenToken[] {
  return [...text.matchAll(/\S+/g)].map(({ 0: token, index }) => ({
    text: token.replace(/\d+(?:,\d{3})*(?:\.\d+)?/g, numberWords),
    start: index,
    end: index + token.length,
  }));
}

export function normalise(text: string): string {
  return normaliseWithOffsets(text)
    .map((token) => token.text)
    .join(" ");
}
