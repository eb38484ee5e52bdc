import type { ScoredOutcome, SuiteCase } from "../../../text/domains/suite.ts";
import { differences } from "../../../text/domains/verdict.ts";
import { caseKey } from "../edit-work.ts";

/** What one model made of the cases, and what the model before it did. */
export interface SuiteRun {
  readonly revision: unknown;
  readonly outcomes: ReadonlyMap<string, ScoredOutcome>;
  readonly earlier: ReadonlyMap<string, ScoredOutcome>;
}

export interface CaseResult {
  readonly pinned: SuiteCase;
  readonly outcome?: ScoredOutcome;
  /** In the order in which they want attention. */
  readonly status: (typeof STATUSES)[number];
  readonly faults: readonly string[];
}

const STATUSES = ["broke", "fails", "fixed", "waiting", "passes"] as const;

/** Runs the cases that `last` has no answer to from this revision of the model. */
export async function runSuite(
  cases: readonly SuiteCase[],
  revision: unknown,
  last: SuiteRun | undefined,
  ask: (pinned: SuiteCase) => Promise<ScoredOutcome>,
): Promise<SuiteRun> {
  const isSameModel = last !== undefined && last.revision === revision;
  const outcomes = new Map(isSameModel ? last.outcomes : []);
  for (const pinned of cases) {
    if (!outcomes.has(caseKey(pinned))) outcomes.set(caseKey(pinned), await ask(pinned));
  }
  return {
    revision,
    outcomes,
    earlier: (isSameModel ? last.earlier : last?.outcomes) ?? new Map(),
  };
}

export function resultsOf(
  cases: readonly SuiteCase[],
  run: SuiteRun | undefined,
  thresholdOf: (domain: string) => number | undefined,
): CaseResult[] {
  const faultsOf = (pinned: SuiteCase, outcome: ScoredOutcome) =>
    differences(pinned, outcome, thresholdOf(pinned.domain || outcome.domain));
  const results = cases.map((pinned): CaseResult => {
    const outcome = run?.outcomes.get(caseKey(pinned));
    if (!outcome) return { pinned, status: "waiting", faults: [] };
    const faults = faultsOf(pinned, outcome);
    const passedBefore =
      faultsOf(pinned, run?.earlier.get(caseKey(pinned)) ?? outcome).length === 0;
    const [ifPassing, ifFailing] = passedBefore
      ? (["passes", "broke"] as const)
      : (["fixed", "fails"] as const);
    return { pinned, outcome, faults, status: faults.length === 0 ? ifPassing : ifFailing };
  });
  return results.sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status));
}

export function countOf(
  results: readonly CaseResult[],
  ...statuses: CaseResult["status"][]
): number {
  return results.filter((result) => statuses.includes(result.status)).length;
}
