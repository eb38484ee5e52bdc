export interface WrittenWord {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

export function inverseNormaliseWords(words: readonly string[]): WrittenWord[] {
  return words.map((text, from) => ({ text, from, to: from + 1 }));
}

export function inverseNormalise(text: string): string {
  return inverseNormaliseWords(text.match(/\S+/g) ?? [])
    .map((word) => word.text)
    .join(" ");
}
