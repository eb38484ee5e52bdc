import { pick, seededRandom } from "./mixing.ts";

/** What is said, and what should be written. */
export interface Dictated {
  readonly said: string;
  readonly written: string;
}

const NAMES = "Tom Anna Maria David Priya George Helen Omar Lucy Peter".split(" ");
const STATEMENTS = [
  "the train was late again",
  "we signed the contract",
  "I will call you tonight",
  "the roof is leaking",
  "she found the keys",
  "prices went up",
  "the shop closes early",
  "he missed the bus",
  "they moved to Boston",
  "dinner is ready",
  "the test failed twice",
  "we need more chairs",
  "it rained all week",
  "the parcel has arrived",
  "I paid the bill",
  "nobody answered",
];
const QUESTIONS = [
  "can you come on Friday",
  "is the report finished",
  "who has the tickets",
  "where did you park",
  "shall we start",
];
const THINGS = "milk bread apples paper towels coffee batteries rice".split(" ");

const SPOKEN: Record<string, string[]> = {
  ",": ["comma"],
  ".": ["period", "period", "full stop"],
  "?": ["question mark"],
  "!": ["exclamation mark", "exclamation point"],
  ":": ["colon"],
  ";": ["semicolon"],
  "\n": ["new line"],
  "¶": ["new paragraph"],
};

/** N is a name, S a statement, Q a question and T a thing. */
const PATTERNS = [
  "Dear N, S.",
  "S, and S.",
  "N, Q?",
  "S. Q?",
  "S; S.",
  "We need: T, T and T.",
  "S!",
  "Thanks N,¶S.",
  "T\nT\nT",
  "Sorry, S.",
];

/** Sentences that only sound as if they had a command in them. */
export const LOOKALIKES = [
  "Colin called this morning",
  "I spoke to Colin about it",
  "Colin and Anna are late",
  "We met Colin yesterday",
  "Tell Colin the news",
  "That is bad karma for you",
  "She believes in karma",
  "He was in a coma for weeks",
  "The zoo has a new lion",
  "They have much in common",
  "Please come on Friday",
  "We began a new life abroad",
  "It was a long period of calm",
  "The bus came to a full stop",
  "Call on me any time",
  "My mother uses that cologne",
];

/** `count` different sentences, the same in every run. */
export function punctuatedSentences(count: number): Dictated[] {
  const random = seededRandom(4);
  const fillings: Record<string, string[]> = { N: NAMES, S: STATEMENTS, Q: QUESTIONS, T: THINGS };
  const sentences = new Map<string, string>();
  while (sentences.size < count) {
    const text = pick(PATTERNS, random).replace(/\b[NSQT]\b/g, (slot) =>
      pick(fillings[slot], random),
    );
    // Some people pause after a command, and others run on.
    const pause = random() < 0.5 ? "," : "";
    const said = text.replace(/[,.?!:;\n¶]/g, (mark) => ` ${pick(SPOKEN[mark], random)}${pause} `);
    sentences.set(text.replace("¶", "\n\n"), said.replace(/,? $/, "."));
  }
  return [...sentences].map(([written, said]) => ({ written, said }));
}
