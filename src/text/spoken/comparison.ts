import { anyOf, type Context, type Rule, re, rule } from "./rule.ts";

// biome-ignore format: a table
const RELATIONS: Readonly<Record<string, string>> = {
  "<=": "at most", "≤": "at most", "≦": "at most", "⩽": "at most",
  ">=": "at least", "≥": "at least", "≧": "at least", "⩾": "at least",
  "!=": "is not equal to", "!==": "is not equal to", "=/=": "is not equal to", "≠": "is not equal to",
  "==": "equals", "===": "equals", "~=": "approximately", "≈": "approximately", "≅": "approximately",
  "≪": "much less than", "≫": "much greater than", "+/-": "plus or minus",
};
const ARROWS = ["->", "-->", "=>", "→", "⇒", "⟶", "➜", "➔", "➡"];
const OPERAND_FOLLOWS = /^ ?[-−+~(]?[$€£¥.]?[\p{L}\p{N}]/u;
const NUMBER_FOLLOWS = /^ ?[-−+~]?[$€£¥.]?\p{N}/u;
const OPERAND_PRECEDES = /[\p{L}\p{N}%°)\]] ?$/u;
const MENU_CUE = /\b(?:go to|open|tap|click|select|choose|navigate to|under|settings|menu|file)\b/i;

/** "Settings > Privacy" is a way through menus. */
function isMenuPath({ before, after }: Context): boolean {
  const hasMoreSteps = /[>→]/.test(before + after);
  return /^ ?\p{Lu}\p{L}/u.test(after) && (hasMoreSteps || MENU_CUE.test(before));
}

function speakAngle(sign: string, context: Context): string | undefined {
  const { before, after } = context;
  if (sign === ">" && isMenuPath(context)) return "then";
  // The brackets of "<name>" touch one side only.
  const isEvenlySpaced = before.endsWith(" ") === after.startsWith(" ");
  const closesBracket = sign === ">" && /<\p{L}[^<>\s]*$/u.test(before);
  const isBetweenOperands =
    isEvenlySpaced && OPERAND_PRECEDES.test(before) && OPERAND_FOLLOWS.test(after);
  if (closesBracket || !(isBetweenOperands || NUMBER_FOLLOWS.test(after))) return undefined;
  return sign === "<" ? "less than" : "greater than";
}

export const COMPARISON_RULES: Rule[] = [
  rule(anyOf(["<->", "<=>", "↔", "⇄"]), () => "to and from"),
  rule(anyOf(ARROWS), (_, context) => {
    if (!/\S/.test(context.before)) return undefined;
    return isMenuPath(context) ? "then" : "to";
  }),
  rule(re`(?<!=)${anyOf(Object.keys(RELATIONS))}(?!=)`, ([sign]) => RELATIONS[sign]),
  rule(re`(?<= )(?:<<|>>)(?= )`, ([sign]) => RELATIONS[sign === "<<" ? "≪" : "≫"]),
  rule("[<>]", ([sign], context) => speakAngle(sign, context)),
];
