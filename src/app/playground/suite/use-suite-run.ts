import { useState } from "react";
import type { SuiteCase } from "../../../text/domains/suite.ts";
import { intentRequest, scoredOutcomeOf } from "../../../text/domains/verdict.ts";
import type { LanguageClient } from "../open-domain.ts";
import { type Answer, useAnswer } from "../use-answer.ts";
import { runSuite, type SuiteRun } from "./suite-run.ts";

/** Runs the suite whenever it or the model changes. `done` counts the cases asked so far. */
export function useSuiteRun(
  cases: readonly SuiteCase[],
  model: { client: LanguageClient; revision: unknown } | undefined,
) {
  const [done, setDone] = useState(0);
  const answer: Answer<SuiteRun> = useAnswer(
    model?.revision === undefined
      ? undefined
      : (signal) => {
          setDone(0);
          return runSuite(cases, model.revision, answer.value, async (pinned) => {
            const response = await model.client.analyzeIntent(intentRequest(pinned), { signal });
            setDone((count) => count + 1);
            return scoredOutcomeOf(response);
          });
        },
    [cases, model?.client, model?.revision],
  );
  return { answer, done };
}
