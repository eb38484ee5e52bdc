import type { Edit, Mark } from "./commands.ts";
import { splitMarks, type Token } from "./tokens.ts";

function anyOf(list: string): RegExp {
  return new RegExp(`^(?:${list.trim().split(/\s+/).join("|")})$`);
}

/** None of these can end a clause, so the name of a mark that follows one is a noun. */
const DETERMINER = anyOf(`
  a an the my your our their its each every another any no some which whose
  word said say says brand whole entire same extra missing`);
const MODIFIER_OF: Readonly<Record<string, RegExp>> = {
  period: anyOf(`
    trial grace waiting notice cooling-off probation probationary transition transitional
    reporting accounting billing rest quiet brief short long extended limited given certain
    difficult initial incubation gestation recovery review comment holding warranty lunch
    first second third fourth fifth sixth last next previous early late menstrual orbital
    historical classical medieval colonial modern romantic baroque victorian jurassic cretaceous
    post-?war \\w+-(?:minute|hour|day|week|month|year)`),
  colon: anyOf("his her human sigmoid ascending descending transverse healthy"),
  comma: anyOf("oxford serial inverted trailing"),
  "full stop": anyOf("complete sudden"),
  "question mark": anyOf("big huge"),
};
/** These end clauses too ("I like that"), so they count only after a preposition. */
const WEAK_DETERMINER = anyOf("this that his her one");
const PREPOSITION = anyOf("in during for of from over throughout within after before by at on");
/** No sentence starts with these. */
const CONTINUATION = anyOf(`
  of was were has had ended ends began begins lasted lasts between drama dramas piece costume
  furniture cancer separated delimited splice key character characters`);
const LEADS_TO_A_VERB = anyOf(
  "to not don't can't won't never can could will would should must i we you they",
);

interface Surroundings {
  readonly before: readonly Token[];
  /** The tokens that sound like the command. */
  readonly phrase: readonly Token[];
  readonly next: Token | undefined;
}

/** The word in lower case, or nothing where a pause parts it from what follows. */
function runsOn(token: Token | undefined): string {
  const { core, closing } = splitMarks(token?.text ?? "");
  return closing ? "" : core.toLowerCase().replace("’", "'");
}

/** Tells "a period of time" and "don't scratch that" from the commands that they contain. */
export function isMeantAsWords(
  effect: Mark | Edit,
  { before, phrase, next }: Surroundings,
): boolean {
  const previous = runsOn(before.at(-1));
  const following = runsOn(phrase.at(-1)) && next ? splitMarks(next.text).core : "";
  if (effect.kind === "stop") return following !== "" || LEADS_TO_A_VERB.test(previous);
  if (effect.kind !== "mark") return previous !== "" || following !== "";

  const name = phrase.map(({ text }) => splitMarks(text).core.toLowerCase()).join(" ");
  return (
    DETERMINER.test(previous) ||
    MODIFIER_OF[name]?.test(previous) ||
    (name === "period" && previous === "time" && DETERMINER.test(runsOn(before.at(-2)))) ||
    (name === "period" &&
      WEAK_DETERMINER.test(previous) &&
      PREPOSITION.test(runsOn(before.at(-2)))) ||
    (CONTINUATION.test(following) &&
      (following === "of" || !/[,\n]/.test(effect.text) || previous === ""))
  );
}
