import type { Engine } from "../../engine.ts";
import type { Work } from "../../scheduler.ts";
import { BUILT_IN_DOMAINS, understand } from "./built-in-domains.ts";
import { type Analysis, type Domain, NO_MATCH } from "./domain.ts";

/** What `weather` and `navigation` keep of their score when a user's domain also takes the text. */
const CONTESTED_SHARE = 0.8;

export interface Candidate {
  readonly name: string;
  readonly score: number;
  /** Missing for the candidate that stands for no match. */
  readonly match?: { readonly domain: Domain; readonly analysis: Analysis };
}

export interface Detection {
  /** Best first. The scores add up to 1. */
  readonly candidates: readonly Candidate[];
  readonly followUp: number;
}

/** From one half at the domain's threshold up to 1, and nothing under the threshold. */
function claimOf({ threshold }: Domain, { intents: [best] }: Analysis): number {
  if (best.score < threshold) return 0;
  return threshold < 1 ? 0.5 + (0.5 * (best.score - threshold)) / (1 - threshold) : 1;
}

/** Ranks all domains. A user's domain that takes the text comes before `assistant`. */
export async function detectDomain(
  engine: Engine,
  userDomains: readonly Domain[],
  text: string,
  work: Work,
): Promise<Detection> {
  const { domains, followUp, analysisIn } = await understand(engine, text, work);
  const own: Candidate[] = [];
  for (const domain of userDomains) {
    const analysis = await domain.analyse(engine, text, work);
    own.push({ name: domain.name, score: claimOf(domain, analysis), match: { domain, analysis } });
  }
  const unclaimed = 1 - Math.max(0, ...own.map(({ score }) => score));
  const specificShare = unclaimed < 1 ? CONTESTED_SHARE : 1;
  const candidates: Candidate[] = [
    ...own,
    ...BUILT_IN_DOMAINS.map((domain) => ({
      name: domain.name,
      score: domains[domain.name] * (domain.name === "assistant" ? unclaimed : specificShare),
      match: { domain, analysis: analysisIn(domain.name) },
    })),
    { name: NO_MATCH, score: domains.none * unclaimed },
  ];
  const total = candidates.reduce((sum, { score }) => sum + score, 0);
  return {
    candidates: candidates
      .map((candidate) => ({ ...candidate, score: candidate.score / total }))
      .sort((a, b) => b.score - a.score),
    followUp,
  };
}
