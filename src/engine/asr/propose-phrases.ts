import { capitalised } from "../../text/capitalised.ts";
import { type HeardPhrase, phraseFinder } from "../../text/find-phrases.ts";
import { type SoundAlike, soundAlikeFinder } from "../../text/sound-alikes.ts";
import { isOrdinary } from "./format/caller-spelling.ts";
import { commandNats, strengthOf, withSoundsLike } from "./phrase-trie.ts";
import type { RecognitionOptions } from "./recogniser.ts";

/** A phrase that may have been said in place of some words, for a model to verify. */
export interface Proposal extends HeardPhrase {
  readonly kind: "command" | "phrase" | "capitals";
  /** The ways in which a model might write it. */
  readonly spellings: readonly string[];
  /** How much less likely than its own words the model may find it. */
  readonly marginNats: number;
}

export type ProposePhrases = (words: readonly string[]) => Proposal[];

/**
 * The margin of a phrase at the usual boost, among up to `USUAL_COUNT`. A model is unfair to what it
 * has seldom read, and so to names, but not to everyday words. bench/README.md says how it was fitted.
 */
const MARGIN_NATS = {
  base: 4.6,
  perLogWeight: 2.3,
  perDistance: -2.4,
  kind: { name: 1.8, term: 0, everyday: -5 },
  /** Another form of a word, such as "lobster" for "lobsters", is seldom misheard. */
  sameStem: -3.5,
};
const USUAL_BOOST = 10;
const USUAL_COUNT = 100;
/** A boost of 4 then takes 1.8 nats from the margin, 20 adds 0.8, and none adds more than 1. */
const NATS_PER_LOG_STRENGTH = 3;
/** "Home Assistant" gets its capitals unless "home assistant" is 7 times as likely at that place. */
const CAPITALS_NATS = 2;
const MOST_PROPOSALS = 400;
const ENDS_IN_S = /\p{L}{2}['’]?s['’]?\p{P}*$/u;

/** Proposes a call's commands and favoured phrases for English words, if it has any. */
export function phraseProposer({
  commands,
  phrases,
}: Pick<RecognitionOptions, "commands" | "phrases">): ProposePhrases | undefined {
  const boosts = new Map<string, number>();
  for (const { text, boost } of withSoundsLike(phrases)) {
    const phrase = text.trim().replace(/\s+/g, " ");
    if (boost >= 0) boosts.set(phrase, Math.max(boost, boosts.get(phrase) ?? 0));
  }
  if (boosts.size + commands.length === 0) return undefined;
  const findAlike = soundAlikeFinder([...new Set([...boosts.keys(), ...commands])]);
  const findSpelt = phraseFinder([...boosts.keys()]);
  // The more phrases there are, the less likely it is that any one of them was said.
  const listNats = -Math.log(Math.max(1, boosts.size / USUAL_COUNT));
  const boostNats = (phrase: string) =>
    NATS_PER_LOG_STRENGTH * Math.log(strengthOf(boosts.get(phrase) ?? 0) / strengthOf(USUAL_BOOST));

  return (words) => {
    const alike = findAlike(words).map((found): Proposal => {
      const { phrase, to } = found;
      if (commands.includes(phrase)) {
        const spellings = [...new Set([phrase, capitalised(phrase)])];
        return { ...found, kind: "command", spellings, marginNats: commandNats(phrase) };
      }
      const spellings = spellingsOf(phrase, words[to - 1]);
      const marginNats = soundNats(found) + boostNats(phrase) + listNats;
      return { ...found, kind: "phrase", spellings, marginNats };
    });
    const uncapitalised = findSpelt(words)
      .filter(
        ({ phrase, from, to }) =>
          isOrdinary(phrase) && !words.slice(from, to).join("").includes(phrase),
      )
      .map((found): Proposal => {
        const marginNats = CAPITALS_NATS + Math.min(0, boostNats(found.phrase));
        return { ...found, kind: "capitals", spellings: [found.phrase], marginNats };
      });
    const all = [...alike, ...uncapitalised].filter(({ marginNats }) =>
      Number.isFinite(marginNats),
    );
    return withBestPhrases(
      all.sort((a, b) => b.marginNats - a.marginNats),
      MOST_PROPOSALS,
    );
  };
}

/** Keeps the first `count` phrases. A long list must not crowd out commands or capitals, which are few. */
export function withBestPhrases<T extends Pick<Proposal, "kind">>(
  all: readonly T[],
  count: number,
): T[] {
  const dropped = new Set(all.filter(({ kind }) => kind === "phrase").slice(count));
  return all.filter((each) => !dropped.has(each));
}

function soundNats({ phrase, weight, distance, isEveryday, hasSameStem }: SoundAlike): number {
  const kind = isEveryday ? "everyday" : /\p{Lu}/u.test(phrase) ? "name" : "term";
  return (
    MARGIN_NATS.base +
    MARGIN_NATS.perLogWeight * Math.log(Math.max(1, weight)) +
    MARGIN_NATS.perDistance * distance +
    MARGIN_NATS.kind[kind] +
    (hasSameStem ? MARGIN_NATS.sameStem : 0)
  );
}

function spellingsOf(phrase: string, lastHeard: string): string[] {
  const lower = phrase.toLowerCase();
  const cases = isOrdinary(phrase) ? [phrase] : [...new Set([phrase, lower, capitalised(lower)])];
  const mayOwn = phrase !== lower && !lower.endsWith("s") && ENDS_IN_S.test(lastHeard);
  return mayOwn ? [...cases, `${phrase}'s`] : cases;
}
