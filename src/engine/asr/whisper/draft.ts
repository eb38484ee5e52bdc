/** Once this many tokens in a row agree with the draft again, all the rest of it is worth its rows. */
const TOKENS_TO_REJOIN = 3;
const TOKENS_AFTER_MISMATCH = 10;

/** The tokens of `draft` that probably follow `tokens`, for the decoder to verify in one pass. */
export function proposeFromDraft(
  draft: readonly number[],
  tokens: readonly number[],
): readonly number[] {
  if (tokens.every((token, i) => token === draft[i])) return draft.slice(tokens.length);
  // The place in the draft that ends as `tokens` does, and of several the one that is least shifted.
  let best = { next: 0, agreed: 0 };
  for (let next = 1; next <= draft.length; next++) {
    let agreed = 0;
    while (
      agreed < Math.min(next, TOKENS_TO_REJOIN) &&
      draft[next - 1 - agreed] === tokens.at(-1 - agreed)
    )
      agreed++;
    const isNearer = Math.abs(next - tokens.length) < Math.abs(best.next - tokens.length);
    if (agreed > best.agreed || (agreed === best.agreed && isNearer)) best = { next, agreed };
  }
  if (best.agreed === 0) return [];
  return draft.slice(
    best.next,
    best.agreed === TOKENS_TO_REJOIN ? undefined : best.next + TOKENS_AFTER_MISMATCH,
  );
}
