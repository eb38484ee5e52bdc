/** How far an insertion or a deletion may have shifted the text against its draft. */
const MAX_SHIFT_TOKENS = 6;
/** Once a draft has been wrong, less of it is worth the rows that it costs. */
const TOKENS_AFTER_MISMATCH = 10;

/** The tokens of `draft` that probably follow `tokens`, for the decoder to verify in one pass. */
export function proposeFromDraft(
  draft: readonly number[],
  tokens: readonly number[],
): readonly number[] {
  if (tokens.every((token, i) => token === draft[i])) return draft.slice(tokens.length);
  const last = tokens.length - 1;
  for (let shift = 0; shift <= MAX_SHIFT_TOKENS; shift++) {
    const at = [last - shift, last + shift].find((index) => draft[index] === tokens[last]);
    if (at !== undefined) return draft.slice(at + 1, at + 1 + TOKENS_AFTER_MISMATCH);
  }
  return [];
}
