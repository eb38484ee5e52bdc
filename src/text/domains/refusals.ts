const OPENING = "(?:(?:please|no|oh|ok|okay|wait|actually|just|and|so|hey) )*";
const NOT = "(?:do not|don't|dont)";
/** Each is followed by the verb of a command that is not to be carried out. */
const NEGATIONS = [
  `${NOT}(?: ever)?`,
  "never",
  `(?:i|we) (?:really |just )?(?:${NOT}|no longer) (?:want|wanna|need|wish|intend)`,
  "(?:i|we) (?:did not|didn't|never) (?:ask|want)(?:ed)?",
  "(?:i|we)(?:'d| would) (?:rather|prefer) (?:not|you didn't)",
  "(?:i'm|i am|we're|we are) not (?:going|trying|looking) to",
  "(?:there's |there is )?no need to",
  `you (?:${NOT} (?:need|have) to|should not|shouldn't|must not|mustn't|need not)`,
  "let's not",
  "(?:can|could|would) you (?:please )?not",
];
/** After a negation, these ask for the thing all the same, or are no command. */
const NO_REFUSAL =
  "forget|hesitate|fail|you|i|we|they|mind|know|understand|worry|remember|think|have|see|got|received?";
const REFUSAL = new RegExp(`^${OPENING}(?:${NEGATIONS.join("|")}) (?!(?:${NO_REFUSAL})\\b)\\w`);
const CLAUSE_END = /[,;.!?]{1,9}(?:\s|$)|\s(?:but|because|instead)\s|\s[-–—]\s/i;

const isRefusal = (clause: string) =>
  REFUSAL.test(clause.slice(0, 200).toLowerCase().replaceAll("’", "'").replace(/\s+/g, " ").trim());

/**
 * What is left of a text without its negated commands, such as "don't pay my card". It is undefined
 * if there are none. "Don't forget to pay" and "I don't know my balance" are none.
 */
export function withoutRefusals(text: string): string | undefined {
  const clauses = text.split(CLAUSE_END);
  if (!clauses.some(isRefusal)) return undefined;
  const isFiller = (clause: string) =>
    new RegExp(`^${OPENING}$`, "i").test(`${clause.trim()} `.trimStart());
  return clauses.filter((clause) => !isRefusal(clause) && !isFiller(clause)).join(", ");
}
