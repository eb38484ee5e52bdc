import { RE2JS } from "re2js";
import { DomainError } from "./example.ts";

// A user's expression runs on RE2, whose time is at most the text's length times the program's size.
const MAX_PATTERN_CHARACTERS = 2_000;
const MAX_PATTERNS = 500;
const MAX_INSTRUCTIONS = 10_000;
/** Each search may read the rest of the text, so their number is bounded too. */
const MAX_MATCHES = 10;
/** A large expression on a long text gets fewer: no more than could take this many steps, or one. */
const MAX_STEPS = 400_000;

function compile(pattern: string): RE2JS | string {
  if (pattern.length > MAX_PATTERN_CHARACTERS) {
    return `it is longer than ${MAX_PATTERN_CHARACTERS} characters.`;
  }
  try {
    return RE2JS.compile(pattern, RE2JS.CASE_INSENSITIVE);
  } catch (error) {
    return /\(\?<?[=!]|\\[1-9]/.test(pattern)
      ? "it looks ahead, behind or back, which RE2 does not do. Use \\b, or leave that part out."
      : `${(error as Error).message}.`;
  }
}

/** Why an expression cannot be used, if it cannot. */
export function patternFault(pattern: string): string | undefined {
  const compiled = compile(pattern);
  return typeof compiled === "string" ? compiled : undefined;
}

export function checkPatternCount(count: number): void {
  if (count <= MAX_PATTERNS) return;
  throw new DomainError(
    `The domain has more than the limit of ${MAX_PATTERNS} regular expressions.`,
  );
}

export function checkPatterns(patterns: readonly string[]): void {
  checkPatternCount(patterns.length);
  let instructions = 0;
  for (const pattern of patterns) {
    const compiled = compile(pattern);
    instructions += typeof compiled === "string" ? 0 : compiled.programSize();
    if (instructions <= MAX_INSTRUCTIONS) continue;
    throw new DomainError(
      `The regular expressions pass the limit of ${MAX_INSTRUCTIONS} instructions at ${pattern.slice(0, 60)}. Lower their counts in braces, or move lists of words to a lookup table.`,
    );
  }
}

/** Gives the first matches in a text, in any letter case. An expression with a fault has none. */
export function patternFinder(pattern: string): (text: string) => { start: number; end: number }[] {
  const compiled = compile(pattern);
  if (typeof compiled === "string") return () => [];
  return (text) => {
    const matches = [];
    const matcher = compiled.matcher(text);
    const allowed = Math.min(MAX_MATCHES, MAX_STEPS / (compiled.programSize() * text.length));
    for (let searches = 0; searches < allowed && matcher.find(); searches++) {
      matches.push({ start: matcher.start(), end: matcher.end() });
    }
    return matches.filter(({ start, end }) => start < end);
  };
}
