/** Read before a name. Their full stop does not end a sentence. */
// biome-ignore format: a table
export const TITLES: ReadonlyMap<string, string> = new Map(Object.entries({
  mr: "mister", mrs: "missus", ms: "miz", mx: "mix", messrs: "messieurs", dr: "doctor",
  prof: "professor", rev: "reverend", fr: "father", hon: "honorable", pres: "president",
  gov: "governor", sen: "senator", rep: "representative", gen: "general", col: "colonel",
  maj: "major", capt: "captain", lt: "lieutenant", sgt: "sergeant", cpl: "corporal",
  pvt: "private", adm: "admiral", cmdr: "commander", det: "detective", supt: "superintendent",
  st: "saint", mt: "mount", ft: "fort",
}));

/** Read after the name of a road. */
// biome-ignore format: a table
export const ROAD_KINDS: ReadonlyMap<string, string> = new Map(Object.entries({
  st: "street", ave: "avenue", rd: "road", blvd: "boulevard", dr: "drive", ln: "lane", ct: "court",
  pl: "place", sq: "square", hwy: "highway", pkwy: "parkway", expy: "expressway", ter: "terrace",
  cir: "circle",
}));

/** Read before a number. */
// biome-ignore format: a table
export const NUMBER_LABELS: ReadonlyMap<string, string> = new Map(Object.entries({
  no: "number", nos: "numbers", vol: "volume", ch: "chapter", sec: "section", fig: "figure",
  p: "page", pp: "pages", apt: "apartment", ste: "suite", rm: "room", ext: "extension",
  art: "article", op: "opus", ca: "circa", est: "established", tel: "telephone", rte: "route",
}));

/** Whether the "no." between `before` and `after` is the answer, and not short for "number". */
export function isAnswerNo(before: string, after: string): boolean {
  const isReported = /\b(?:said|says?|voted?|or|oh|(?:answer|reply)(?: is| was|:)) $/i.test(before);
  const countFollows = /^ [\d,.]+(?:%| (?:people|of|more|(?!was|has)\p{Ll}{2,}[^siu\s]s)\b)/u.test(
    after,
  );
  return isReported || (countFollows && /(?:^|[.,:?!] |\b(?:is|was) )$/.test(before));
}

/** Whether `before` ends in a thing that has a number, as in "policy no.". */
export function isNumbered(before: string): boolean {
  return /\b(?:policy|order|account|phone|serial|ticket|reference|invoice|case|flight|room|model|card) $/i.test(
    before,
  );
}

/** Read the same anywhere. The keys lack the last full stop. */
// biome-ignore format: a table
export const SHORT_FORMS: ReadonlyMap<string, string> = new Map(Object.entries({
  "e.g": "for example", "i.e": "that is", etc: "et cetera", vs: "versus", cf: "compare",
  approx: "approximately", dept: "department", govt: "government", misc: "miscellaneous",
  jr: "junior", sr: "senior", inc: "incorporated", ltd: "limited", corp: "corporation",
  bros: "brothers", assn: "association", univ: "university", appt: "appointment", acct: "account",
  avg: "average", qty: "quantity", attn: "attention", intl: "international", esq: "esquire",
  incl: "including", excl: "excluding", pkg: "package", doz: "dozen", ctrl: "control", cmd: "command",
  yoy: "year over year", qoq: "quarter over quarter", utd: "united", pls: "please", lg: "large", amt: "amount",
  "ph.d": "P H D", "a.k.a": "also known as",
}));

/** Capitalised words that far more often start a sentence than continue a name. */
const SENTENCE_STARTERS = new Set(
  `A After All Also An And Are As At Be Before But By Call Can Did Do Does Don Each For From He Her
  Here His How However I If In Is It Its Let Many Most My Never No Not Now On Once One Or Our Please
  Press See She Since So Some Take Thank Thanks That The Their Then There These They This Those To
  Today Turn Was We Were What When Where Which While Who Why With Would Yes Yet You Your`.split(
    /\s+/,
  ),
);

/** Whether the full stop of an abbreviation, which ends at `offset`, also ends the sentence. */
export function sentenceEndsAt(text: string, offset: number): boolean {
  const rest = text.slice(offset, offset + 40);
  if (/^["'”’)\]]*[ \t]*(?:$|\r?\n\s*(?:$|\n))/.test(rest)) return true;
  const next = /^["'”’)\]]*\s+["'“‘([]*([A-Z][a-z]*)(?![\p{L}.])/u.exec(rest);
  return next !== null && SENTENCE_STARTERS.has(next[1]);
}
