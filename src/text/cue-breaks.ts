const ENDS_SENTENCE = /[.?!…。？！]["'”’»)]*$/u;
const ENDS_CLAUSE = /[,;:—–、，；：]["'”’»)]*$/u;
const TITLE = /^(?:mrs?|ms|dr|st|prof|vs)\.$/i;
const INITIALS = /^(?:\p{L}\.)+\p{L}\.$/u;
const OPENS_CLAUSE =
  /^(?:and|but|or|so|because|that|which|who|when|where|while|if|although|until|unless)$/i;
const PREPOSITION = /^(?:of|in|on|at|to|for|with|from|by|about|into|as|than)$/i;
const DETERMINER = /^(?:an?|the|my|your|his|our|their|its|i)$/i;

/** What it costs a reader when a cue or a line ends between two words. A sentence's end is a gain. */
export const BREAK_COSTS = {
  sentence: -4,
  clause: 1,
  beforeClause: 2,
  beforePhrase: 4,
  elsewhere: 6,
  insidePhrase: 10,
  /** "$100 million", "5 kg" and "Dr. Lee". */
  insideUnit: 60,
} as const;

export function breakCost(before: string, after: string): number {
  if (TITLE.test(before)) return BREAK_COSTS.insideUnit;
  const isFullStop = !INITIALS.test(before) || /^\p{Lu}/u.test(after);
  if (ENDS_SENTENCE.test(before) && isFullStop) return BREAK_COSTS.sentence;
  if (ENDS_CLAUSE.test(before)) return BREAK_COSTS.clause;
  if (OPENS_CLAUSE.test(after)) return BREAK_COSTS.beforeClause;
  if (PREPOSITION.test(after)) return BREAK_COSTS.beforePhrase;
  if (/\d$/.test(before)) return BREAK_COSTS.insideUnit;
  const leansForward = [DETERMINER, PREPOSITION, OPENS_CLAUSE].some((words) => words.test(before));
  return leansForward ? BREAK_COSTS.insidePhrase : BREAK_COSTS.elsewhere;
}
