import type { Role } from "../../../src/engine/tts/homographs/features.ts";

const list = (words: string) => words.split(/\s+/);

const NOUNS = list(
  `accident advantage agency agreement album amount apartment area argument army article artist
  attitude audience authority basis birthday budget camera car career category century chapter child
  choice church city collection college committee community company computer concept concert
  conference context conversation country customer decision department device difference director
  discussion disease door economy effort employee energy engine environment equipment error event
  example expert facility factory failure family festival food friend game girl goal government
  growth guitar habit health history hospital hotel idea income industry information injury island
  item kitchen knowledge language law leader lesson letter library loss machine magazine manager meal
  member memory method mistake money movie museum music nation office opinion opportunity payment
  performance person player policy president problem procedure product property proposal quality
  region relationship response restaurant river road role room safety salary scene season security
  situation society song speech statement story strategy student success system task teacher
  technology theory ticket topic town tradition treaty truth unit vehicle version village weapon window`,
);
const VERBS = list(
  `accept achieve acquire add adopt agree allow announce appear apply appreciate argue arrive ask
  assume attend avoid begin believe borrow bring build buy carry choose compare consider contain
  continue contribute create decide defend define deliver deny depend describe destroy determine
  develop die discover discuss eat eliminate enable encourage enjoy ensure enter establish examine
  exist expand expect explain extend fail follow forget forgive give grow happen hear identify ignore
  imagine improve include inform introduce involve join keep learn listen lose maintain make manage
  obtain occur operate perform prefer prepare preserve prevent promote protect prove provide pursue
  receive recognize recommend reduce remember remove replace represent require restore save seek sell
  send serve sing sit solve speak spend strengthen suggest teach tell understand write`,
);
const ADJECTIVES = list(
  `accurate active adequate angry available aware beautiful big busy careful cheap comfortable complex
  curious dangerous different difficult distant easy effective efficient entire excellent expensive
  false familiar famous fresh friendly full funny happy healthy heavy honest huge important
  independent large loud modern necessary new nice obvious permanent popular powerful proper proud
  rare ready recent responsible rich sad safe serious similar simple small strange strong successful
  sudden suitable tall temporary tiny typical useful weak wide wonderful`,
);
const PAST_FORMS = list(
  `wrote written saw seen took taken gave given ate eaten spoke spoken chose chosen forgot forgotten
  heard told sent bought brought taught learned received described explained sang sung understood
  discussed built kept began threw drew drawn studied`,
);

const withS = (word: string) =>
  `${word.replace(/(?<=[^aeiou])y$/, "ie").replace(/(?:s|ch|sh)$/, "$&e")}s`;

/**
 * Words that have one part of speech. Plain text labels itself with them: whatever stands around
 * "explain" could stand around "record" as a verb.
 */
export const STAND_INS: ReadonlyMap<string, Role> = new Map([
  ...NOUNS.map((word) => [word, "noun"] as const),
  ...VERBS.map((word) => [word, "verb"] as const),
  ...ADJECTIVES.map((word) => [word, "adjective"] as const),
  ...PAST_FORMS.map((word) => [word, "past"] as const),
  ...NOUNS.map((word) => [withS(word), "nouns"] as const),
  ...VERBS.map((word) => [withS(word), "verbs"] as const),
]);
