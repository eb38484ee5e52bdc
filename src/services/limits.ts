/** What one call may ask for. Each is set above real use, and the operator can change it. */
export interface Limits {
  /** Decoded audio in one call. */
  readonly audioSeconds: number;
  readonly synthesisCharacters: number;
  /** All the text of one language call, as UTF-8. */
  readonly nlpBytes: number;
  /** Boosted phrases over all speech contexts. */
  readonly phrases: number;
  readonly ssmlDepth: number;
}

export const DEFAULT_LIMITS: Limits = {
  audioSeconds: 4 * 60 * 60,
  synthesisCharacters: 20_000,
  nlpBytes: 1_000_000,
  phrases: 5_000,
  ssmlDepth: 32,
};
