import { splitMarks, type Token } from "./tokens.ts";

const bare = (token: Token) => splitMarks(token.text).core.toLowerCase();

/**
 * How many words at the start of an interim result the one before it also had. Marks and capitals
 * are left out, since a recogniser closes every partial sentence with a full stop.
 */
export function stablePrefix(previous: readonly Token[], current: readonly Token[]): number {
  const differs = current.findIndex(
    (token, index) => index >= previous.length || bare(token) !== bare(previous[index]),
  );
  return differs < 0 ? current.length : differs;
}
