import { UNITS, type Unit } from "../lexicon/units.ts";
import { countWords, numberWords, yearWords } from "./number-words.ts";
import { type Context, DASH, NUMBER, type Rule, re, rule, SPACE, say, UNSIGNED } from "./rule.ts";

// biome-ignore format: a table
const ALIASES: Readonly<Record<string, string>> = {
  l: "L", lbs: "lb", kgs: "kg", kms: "km", hr: "h", hrs: "h", sec: "s", secs: "s", mins: "min",
  yrs: "yr", wks: "wk", mos: "mo", mth: "mo", yds: "yd", kph: "km/h", kmh: "km/h", mcg: "μg",
  um: "μm", "℃": "°C", "℉": "°F", ºC: "°C", ºF: "°F", "° C": "°C", "° F": "°F", v: "V", w: "W",
  gb: "GB", mb: "MB", tb: "TB", mw: "MW", ml: "mL", mhz: "MHz",
};

/** Recipes and results write these, which recognition never does. */
const KITCHEN_UNITS = Object.entries({ T: "tablespoon", tbs: "tablespoon", c: "cup", pt: "pint" });
const RECIPE_CUE = /\b(?:add|stir|mix|whisk|pour|combine|use|heat|melt)\b|(?:^|\n)[^\p{L}]+$/iu;
const KITCHEN_FOLLOWS =
  /^\.? (?:of |(?!shirt|cell|section|font|type|text|lead|size|to|in|and|is|at|for|or|with)\p{Ll})/u;

const BY_SYMBOL = new Map(UNITS.map((unit) => [unit.symbol, unit]));
const BY_LOWER_CASE = new Map(UNITS.map((unit) => [unit.symbol.toLowerCase(), unit]));
const BY_NAME = new Map(UNITS.map((unit) => [unit.singular, unit]));

/** After a number these are more often a grade, a seat, a size or a word: 5A, 4K, 3d, 2 in 3. */
const NOT_ALONE =
  /^(?:[ABFJKNSdt]|ah|Ah|AC|PA|CD|MS|IN|In|HA|Ha|[Mm]a|Ms|Mi|Mo|Cal|Gal|Bar|bar|[Bb]it|[pP][mM])$/;

const SYMBOL = re`(?:fl\.? oz|° [CF]|[°º]?[\p{L}]{1,5}|[%°℃℉])`;
const POWERED = re`(?:(?:sq|cu)\.? ?)?${SYMBOL}(?:[²³]|(?<=m|ft)[23])?(?![\p{L}\d]|['’]\p{L})`;
/** The full stop of "5 ft. tall", which ends no sentence. */
const STOP = re`(\.(?= \p{Ll}|[,;)]))?`;
export const PER_UNIT = re`(?: ?\/ ?${POWERED}|\/\p{L}{3,12}){1,3}`;

function findUnit(written: string): Unit | undefined {
  const [, prefix, core, power] = /^(sq|cu)?\.? ?(.+?)([²³23])?$/.exec(written) ?? [];
  const typed = core.replace("µ", "μ").replace(".", "");
  const symbol = Object.hasOwn(ALIASES, typed) ? ALIASES[typed] : typed;
  const unit =
    BY_SYMBOL.get(symbol) ??
    (symbol.length > 1 ? BY_LOWER_CASE.get(symbol.toLowerCase()) : undefined);
  if (!unit || !(prefix || power)) return unit;
  // Only lengths are squared, and seconds in an acceleration: "cups" are no cubic picoseconds.
  if (!isLength(unit) && !(power && symbol === "s")) return undefined;
  const name = prefix === "sq" || /[²2]/.test(power) ? "square" : "cubic";
  return { symbol, singular: `${name} ${unit.singular}`, plural: `${name} ${unit.plural}` };
}

/** "/kg" gives "per kilogram", and "/seat" gives "per seat". */
export function perUnitWords(written: string | undefined): string | undefined {
  const names = written?.split(/ ?\/ ?/).slice(1);
  const nameOf = (name: string) =>
    findUnit(name)?.singular.replace(/^square second$/, "second squared") ?? name;
  return names?.map((name) => `per ${nameOf(name)}`).join(" ");
}

function isUnitHere(symbol: string, gap: string, { after }: Context): boolean {
  if (symbol === "in") return gap === "" || /^(?:\. \p{Ll}|\.[,;]| [x×] |\.?\)|$)/u.test(after);
  return !NOT_ALONE.test(symbol);
}

/** Lengths make an area, "3 x 4 m". Anything else is counted or multiplied, "2 x 400 g". */
const isLength = ({ symbol }: Unit) => /^(?:.?m|in|ft|yd|mi|px)$/.test(symbol);

export const MEASURE_RULES: Rule[] = [
  ...KITCHEN_UNITS.map(([symbol, name]) =>
    rule(re`(?<=[\d¼-¾⅐-⅞] )${symbol}(?![\p{L}\d])\.?`, ([written], { before, after }) => {
      // One letter may be many things: "5 T shirts".
      if (written.length === 1 && !after.startsWith(" of ") && !RECIPE_CUE.test(before))
        return undefined;
      const isOne = /(?<![\d.,]|\d )(?:1|\d\/\d|[¼-¾⅐-⅞]) $/.test(before);
      return KITCHEN_FOLLOWS.test(after) ? name + (isOne ? "" : "s") : undefined;
    }),
  ),
  rule(re`(${UNSIGNED}) ?bps?(?![\p{L}\d])`, ([, amount], { before, after }) =>
    /%|\b(?:rates?|yields?|spreads?)\b/i.test(before + after) &&
    !/\b(?:bit|baud|data)\b/i.test(before)
      ? countWords(amount, "basis point", "basis points")
      : undefined,
  ),
  rule(re`(?<=\d ?)pts?(?![\p{L}\d])`, ([written]) => (written === "pt" ? "point" : "points")),
  rule(re`(?<=[\d¼-¾⅐-⅞])(?<=\d\/\d\d?|[¼-¾⅐-⅞])["″”]`, (_, { before }) =>
    /(?:^|[\s(])["“]/.test(before) ? undefined : "inch",
  ),
  rule(re`(\d)['′’] ?(\d{1,2}(?:\.\d)?)(?:["″”]|'')`, ([, feet, inches]) =>
    say(countWords(feet, "foot", "feet"), countWords(inches, "inch", "inches")),
  ),
  rule(re`(${UNSIGNED})(["″”]|[′'](?!\p{L}))`, ([, amount, mark], { before }) => {
    // The mark may close a quotation.
    if (/(?:^|[\s(])["“'‘]/.test(before)) return undefined;
    return /['′]/.test(mark)
      ? countWords(amount, "foot", "feet")
      : countWords(amount, "inch", "inches");
  }),
  rule(re`(\d{1,2})h ?([0-5]?\d)(?:min|m)?(?![\p{L}\d])`, ([, hours, minutes]) =>
    say(countWords(hours, "hour", "hours"), countWords(`${Number(minutes)}`, "minute", "minutes")),
  ),
  rule(
    re`(?:(${NUMBER})(?:%|°[CF]?|[kcm]?[gm])?(${DASH}| ?[x×] ?))?(${NUMBER})(${SPACE}|-|)(${POWERED})${STOP}(${PER_UNIT})?`,
    ([, first, link, amount, gap, symbol, stop = "", per], context) => {
      const unit = findUnit(symbol);
      const after = stop + context.after;
      if (!unit || !(per || isUnitHere(symbol, gap, { ...context, after }))) return undefined;
      const isAdjective =
        gap === "-" || (/\ban? $/i.test(context.before) && /^ \p{L}/u.test(after));
      const plural = isAdjective ? unit.singular : unit.plural;
      const lead =
        first &&
        say(numberWords(first), /[x×]/.test(link) ? (isLength(unit) ? "by" : "times") : "to");
      return say(
        lead,
        countWords(amount, first ? plural : unit.singular, plural),
        perUnitWords(per),
      );
    },
  ),
  rule(re`(${NUMBER})(${PER_UNIT})`, ([, amount, per]) => {
    const name = per.replace(/^ ?\/ ?/, "");
    const isUnit = BY_NAME.has(name) || (findUnit(name) && !NOT_ALONE.test(name));
    return isUnit ? say(numberWords(amount), perUnitWords(per)) : undefined;
  }),
  rule(re`(${UNSIGNED}) ?[x×] ?(?=\d)`, ([, amount], { before, after }) => {
    if (amount === "0") return undefined;
    const isProduct = /^[\d.,]+(?:[\^⁻⁰¹²³⁴-⁹]|[\d.,x×+\-÷/() ]*(?:=|≈|is \d|equals|\?))/.test(
      after,
    );
    if (isProduct || /[=+÷] $/.test(before)) return `${numberWords(amount)} times`;
    return `${(/^\d{4}$/.test(amount) ? yearWords : numberWords)(amount)} by`;
  }),
  rule(re`(${UNSIGNED})-(?=\p{Ll}{3})`, ([, amount]) => numberWords(amount)),
  // The unit of a fraction, which has been read already.
  rule(re`(?<=(?:\d\/\d\d?|[¼-¾⅐-⅞]) ?)(${POWERED})${STOP}`, ([, symbol, stop = ""], context) =>
    isUnitHere(symbol, " ", { ...context, after: stop + context.after }) && symbol.length > 1
      ? findUnit(symbol)?.[
          /\d[ .-]\d+\/\d+ ?$|\d ?[¼-¾⅐-⅞] ?$/.test(context.before) ? "plural" : "singular"
        ]
      : undefined,
  ),
];
