import { NO_MATCH, type PhraseTrie } from "../phrase-trie.ts";
import type { TextScore } from "../steering/text-score.ts";
import { recombined } from "./detours.ts";
import type { Path } from "./path.ts";
import type { TokenFilter } from "./token-filters.ts";
import { type Candidate, childOf, type TokenNode } from "./token-tree.ts";
import type { Vocabulary } from "./vocabulary.ts";

export interface BeamOptions {
  readonly vocabulary: Vocabulary;
  readonly filters: readonly TokenFilter[];
  readonly phrases: PhraseTrie | undefined;
  readonly alternatives: number;
  readonly hasBeam?: boolean;
  /** Without a beam, a few rivals are kept while they are close. */
  readonly hasNarrowBeam?: boolean;
  /** Scores each path's text. A path then leaves the model's choice only for words that it expects. */
  readonly steering?: TextScore;
  readonly maxTokens: number;
}

/** A search between two tokens. */
export interface Beam {
  /** The leader comes first. */
  readonly live: readonly Path[];
  readonly finished: readonly Path[];
  /** Those that the last step has dropped before the end of the text. */
  readonly dropped: readonly Path[];
  /** The score with which the leader ended. Other paths go on only while they can rival it. */
  readonly leaderScore: number;
  /** The best score of each wording so far. */
  readonly wordings: ReadonlyMap<string, number>;
}

/** Paths this far below the leader are dropped. In the narrow beam, a phrase's promise keeps one. */
const ALTERNATIVES_MARGIN_NATS = 20;
const BEAM = { width: 8, marginNats: 7 };
const NARROW_BEAM = { width: 4, marginNats: 1 };
const GREEDY = { ...NARROW_BEAM, width: 1 };
const STEERED_BEAM = { width: 5, marginNats: 8 };
/** Text that has repeated itself over this many tokens and copies would go on doing so. */
const LOOP = { tokens: 16, copies: 4, longestPeriod: 24 };

export function beamAt(start: TokenNode, { steering }: BeamOptions): Beam {
  const path: Path = {
    tokens: [],
    logProbabilities: [],
    node: start,
    isFinished: false,
    match: NO_MATCH,
    steering,
    score: 0,
  };
  const leaderScore = Number.NEGATIVE_INFINITY;
  return { live: [path], finished: [], dropped: [], leaderScore, wordings: new Map() };
}

function isWide({ hasBeam, steering }: BeamOptions): boolean {
  return hasBeam || steering !== undefined;
}

export function goesOn({ live, finished, leaderScore }: Beam, options: BeamOptions): boolean {
  if (live.length === 0) return false;
  const [{ tokens }] = live;
  if (tokens.length >= options.maxTokens || isLooping(tokens)) return false;
  const isDecided = !isWide(options) && live.every((path) => outlook(path) < leaderScore);
  return !isDecided || finished.length < options.alternatives;
}

/** The beam one token later, or undefined if no path has a next one. A path that is not evaluated has none. */
export function advance(beam: Beam, options: BeamOptions): Beam | undefined {
  const { width, marginNats } = sizeOf(options);
  const next: Path[] = [];
  for (const path of beam.live) {
    const scoreToBeat = Math.max(beam.leaderScore, ...next.map(({ score }) => score));
    next.push(...extend(path, scoreToBeat, options));
  }
  if (next.length === 0) return undefined;

  const leader = next.reduce((best, path) => (path.score > best.score ? path : best));
  const floor = Math.max(leader.score, beam.leaderScore) - marginNats;
  const rivals = next.filter((path) => path !== leader).sort((a, b) => outlook(b) - outlook(a));
  const wordings = new Map(beam.wordings);
  // Or the beam would fill with paths that differ only in marks and capitals.
  const isNewWording = (path: Path) => {
    const wording = wordingOf(path, options.vocabulary);
    if (path.score <= (wordings.get(wording) ?? Number.NEGATIVE_INFINITY)) return false;
    wordings.set(wording, path.score);
    return true;
  };
  const kept: Path[] = [];
  for (const path of [leader, ...rivals]) {
    if (kept.length === width || outlook(path) < floor) continue;
    if (width === 1 || isNewWording(path) || path === leader) kept.push(path);
  }
  const open = kept.filter((path) => !path.isFinished);
  const live = isWide(options) ? recombined(open) : open;
  return {
    live,
    finished: [...beam.finished, ...kept.filter((path) => path.isFinished)],
    dropped: [
      ...beam.live.filter((path) => !kept.some(({ previous }) => previous === path)),
      ...open.filter((path) => !live.includes(path)),
    ],
    leaderScore: leader.isFinished ? Math.max(beam.leaderScore, leader.score) : beam.leaderScore,
    wordings,
  };
}

function sizeOf({ alternatives, steering, hasBeam, hasNarrowBeam }: BeamOptions): typeof BEAM {
  if (steering) return STEERED_BEAM;
  const beam = hasBeam ? BEAM : hasNarrowBeam ? NARROW_BEAM : GREEDY;
  if (alternatives === 1) return beam;
  return { width: Math.max(alternatives + 2, beam.width), marginNats: ALTERNATIVES_MARGIN_NATS };
}

function isLooping(tokens: readonly number[]): boolean {
  for (let period = 1; period <= LOOP.longestPeriod; period++) {
    const length = Math.max(LOOP.tokens, LOOP.copies * period);
    const tail = tokens.slice(-length);
    if (tail.length === length && tail.every((token, i) => token === tail[i % period])) return true;
  }
  return false;
}

function outlook(path: Path): number {
  return path.score + path.match.promise;
}

function extend(path: Path, scoreToBeat: number, options: BeamOptions): Path[] {
  const { vocabulary, phrases } = options;
  const { width, marginNats } = sizeOf(options);
  let floor = scoreToBeat - marginNats;
  const candidates = allowedCandidates(path, options.filters);
  const isSpoken = (token: number) => /[^\p{P}\s]/u.test(vocabulary.text([token]));
  // Where the model would add to an expected word, the word may end as well.
  const wordEnd =
    path.steering?.isExpected &&
    /^[\p{L}'’]/u.test(vocabulary.text([candidates[0]?.token ?? vocabulary.endOfText])) &&
    candidates.find(({ token }) => !isSpoken(token))?.token;
  const longer: Path[] = [];
  for (const [rank, { token, probability }] of candidates.entries()) {
    const logProbability = Math.log(probability);
    // Steering only takes from a score.
    if (rank > 0 && (width === 1 || (path.steering && path.score + logProbability < floor))) break;
    // Any other mark, or an earlier end, is no other reading of the speech.
    if (rank > 0 && !isSpoken(token) && token !== wordEnd) continue;
    const bytes = vocabulary.bytes(token);
    const steering = path.steering?.after(bytes);
    if (rank > 0 && steering?.isExpected === false) continue;
    const match = phrases?.advance(path.match, bytes) ?? NO_MATCH;
    if (rank >= width && !steering && match.promise === 0 && match.bonus <= path.match.bonus)
      continue;
    const steeringNats = (steering?.nats ?? 0) - (path.steering?.nats ?? 0);
    const score = path.score + logProbability + match.bonus - path.match.bonus + steeringNats;
    const isFinished = token === vocabulary.endOfText;
    floor = Math.max(floor, score - marginNats);
    longer.push({
      tokens: isFinished ? path.tokens : [...path.tokens, token],
      logProbabilities: [...path.logProbabilities, logProbability],
      node: isFinished ? path.node : childOf(path.node, token),
      isFinished,
      match,
      steering,
      previous: path,
      score,
    });
  }
  return longer;
}

/** None of the path's candidates passes the filters. */
export function isBarred({ node, tokens }: Path, { filters }: BeamOptions): boolean {
  return !node.evaluation?.candidates.some((candidate) => isAllowed(candidate, tokens, filters));
}

function isAllowed(
  { token, probability }: Candidate,
  previous: readonly number[],
  filters: readonly TokenFilter[],
): boolean {
  return probability > 0 && filters.every((filter) => filter(token, previous));
}

/** The candidates that pass the filters, sharing out the probability of those that do not. */
function allowedCandidates({ node, tokens }: Path, filters: readonly TokenFilter[]): Candidate[] {
  const allowed: Candidate[] = [];
  let allowedSum = 0;
  let unlisted = 1;
  for (const candidate of node.evaluation?.candidates ?? []) {
    unlisted -= candidate.probability;
    if (isAllowed(candidate, tokens, filters)) {
      allowed.push(candidate);
      allowedSum += candidate.probability;
    }
  }
  const total = allowedSum + Math.max(0, unlisted);
  return allowed.map(({ token, probability }) => ({ token, probability: probability / total }));
}

function wordingOf({ tokens, isFinished }: Path, vocabulary: Vocabulary): string {
  const text = vocabulary.text(tokens).toLowerCase();
  const ending = isFinished ? "ended" : /\p{P}$/u.test(text) ? "marked" : "open";
  return `${ending} ${text.replace(/\p{P}/gu, "")}`;
}
