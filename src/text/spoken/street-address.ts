import { capitalised } from "../capitalised.ts";
import { ROAD_KINDS, sentenceEndsAt } from "../lexicon/abbreviations.ts";
import { FUNCTION_WORDS } from "../lexicon/function-words.ts";
import { keepFullStop } from "./full-stop.ts";
import { digitWords, yearWords } from "./number-words.ts";
import { anyOf, END, type Rule, re, rule, say } from "./rule.ts";

const STATES = new Map(
  `AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware,
  DC DC,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas,KY Kentucky,
  LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi,
  MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,
  NY New York,NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,
  RI Rhode Island,SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,
  VA Virginia,WA Washington,WV West Virginia,WI Wisconsin,WY Wyoming`
    .split(/,\s*/)
    .map((entry) => [entry.slice(0, 2), entry.slice(3)]),
);
/** Also words, degrees or other places, so they need a ZIP code to count as a state. */
const AMBIGUOUS_STATES = /OK|OR|IN|HI|ME|ID|MD|MA|MS|PA|LA|AL|OH|CO|CT|AR|VA|SD/;

const COMPASS: Readonly<Record<string, string>> = { N: "North", S: "South", E: "East", W: "West" };

const SHORT_KIND = anyOf([...ROAD_KINDS.keys()].map(capitalised));
const KIND = `(?:${anyOf([...ROAD_KINDS.values(), "way"].map(capitalised))}|${SHORT_KIND})${END}`;
const ROAD = re`(?:(?:\p{Lu}\p{L}{0,20}\.?|\d{1,3}(?:st|nd|rd|th)) ){1,4}${KIND}`;
const DIRECTION = "[NS][EW]?|[EW]";

/** "on Main", but not "on Monday" or "on Mount", after which a doctor or a saint follows. */
const ON_A_ROAD =
  /\b(?:[Oo]n|onto|down|up|along|off|across) (?!\w+day |Mount |Port |Fort )(?:\p{Lu}\p{Ll}+ ){1,2}$/u;

const BEFORE_DIRECTION =
  /\b(?:(?:I|US|SR)-\d{1,3}|[Ww]inds?:?(?: is| are| from| the)*|[Hh]ead(?:ing)?) $/;

function directionWords(letters: string): string {
  return capitalised([...letters].map((letter) => COMPASS[letter].toLowerCase()).join(""));
}

export const STREET_ADDRESS_RULES: Rule[] = [
  rule(re`(\d{1,5})(?: (${DIRECTION})\.?)?(?= ${ROAD})`, ([, house, direction]) =>
    say(
      house.length > 4 || house.startsWith("0") ? digitWords(house) : yearWords(house),
      direction && directionWords(direction),
    ),
  ),
  rule(re`(${SHORT_KIND})${END}\.?`, ([written, kind], context) => {
    const name = /(?:\p{Lu}\p{L}*|\d(?:st|nd|rd|th)) $/u.exec(context.before)?.[0];
    if (!name || FUNCTION_WORDS.has(name.trim().toLowerCase())) return undefined;
    // "Visit St. Louis" and "Ask Dr. Lee" go on with a name.
    const nameFollows = /^ \p{Lu}\p{Ll}/u.test(context.after) && !sentenceEndsAt(context.after, 0);
    const hasHouse = /\d\w* (?:\p{Lu}\p{L}*\.? ){0,4}$/u.test(context.before);
    const isPlace = hasHouse || ON_A_ROAD.test(context.before);
    if (/St|Dr/.test(kind) && nameFollows && !isPlace) return undefined;
    const spoken = capitalised(ROAD_KINDS.get(kind.toLowerCase()) ?? kind);
    const endsSentence = nameFollows && written.endsWith(".") && !hasHouse;
    return endsSentence ? `${spoken}.` : keepFullStop(spoken, written, context);
  }),
  // "onto W. 42nd St", "I-95 N" and "wind from the NW".
  rule(re`(?<=\b(?:on|onto) )(${DIRECTION})\.?(?= ${ROAD})`, ([, letters]) =>
    directionWords(letters),
  ),
  rule(re`(?:${DIRECTION})${END}`, ([letters], { before }) =>
    BEFORE_DIRECTION.test(before) ? directionWords(letters) : undefined,
  ),
  rule(re`(?:[NS][EW])${END}(?<=${KIND}\.? ..)`, ([letters]) => directionWords(letters)),
  rule(re`([A-Z]{2})(?:,? (\d{5})(?:-(\d{4}))?)?${END}`, ([, code, zip, extra], { before }) => {
    const state = STATES.get(code);
    const followsTown = /\p{Lu}\p{Ll}+, $/u.test(before);
    if (!state || (AMBIGUOUS_STATES.test(code) ? !(zip && followsTown) : !(zip || followsTown))) {
      return undefined;
    }
    return [state, ...[zip, extra].filter(Boolean).map(digitWords)].join(", ");
  }),
];
