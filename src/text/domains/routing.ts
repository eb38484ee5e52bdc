/** A best score under this is taken to be out of scope of a user's domain. */
export const DEFAULT_THRESHOLD = 0.4;

/** What `weather` and `navigation` keep of their score when a user's domain also takes the text. */
export const CONTESTED_SHARE = 0.8;

const LEAST_CLAIM = 0.5;

/** By the names that Rasa, Dialogflow and Alexa have for all that an assistant does not handle. */
export function isFallbackIntent(intent: string): boolean {
  return /out.?of.?scope|fallback|^default.negative/i.test(intent);
}

/**
 * A user's domain's claim to a text, from its best intent: nothing under its threshold, then from one
 * half up to 1. However sure a fallback intent is, it only says that the text is not the domain's.
 */
export function claimOf(intent: string, score: number, threshold: number): number {
  if (score < threshold) return 0;
  if (isFallbackIntent(intent)) return LEAST_CLAIM;
  const margin = threshold < 1 ? (score - threshold) / (1 - threshold) : 1;
  return LEAST_CLAIM + (1 - LEAST_CLAIM) * margin;
}
