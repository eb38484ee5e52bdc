/** A best score under this is taken to be out of scope of a user's domain. */
export const DEFAULT_THRESHOLD = 0.4;

/** What `weather` and `navigation` keep of their score when a user's domain also takes the text. */
export const CONTESTED_SHARE = 0.8;

/** A user's domain's claim to a text: nothing under its threshold, then from one half up to 1. */
export function claimOf(score: number, threshold: number): number {
  if (score < threshold) return 0;
  return threshold < 1 ? 0.5 + (0.5 * (score - threshold)) / (1 - threshold) : 1;
}
