import { readSpans } from "../../../client/read-spans.ts";
import type { Slot } from "../../../text/domains/example.ts";
import { intentRequest, outcomeOf } from "../../../text/domains/verdict.ts";
import type { LanguageClient } from "../open-domain.ts";

export interface ScoredSlot extends Slot {
  readonly score: number;
}

export interface Question {
  readonly text: string;
  readonly domain: string;
  readonly previousIntent?: string;
}

/** What `AnalyzeIntent` made of a sentence. */
export interface Analysis extends Question {
  /** Empty when nothing matched. */
  readonly intent: string;
  readonly score: number;
  /** The domain that answered, by the name that a request would use. */
  readonly answeredBy: string;
  readonly slots: readonly ScoredSlot[];
  readonly elapsedMs: number;
}

/** Riva's detector has its own name for this domain. */
const REQUEST_NAMES = new Map([["meteorology", "weather"]]);

export async function analyse(
  client: LanguageClient,
  question: Question,
  signal?: AbortSignal,
): Promise<Analysis> {
  const startMs = performance.now();
  const response = await client.analyzeIntent(intentRequest(question), { signal });
  const { intent } = outcomeOf(response);
  const detected = intent && (response.domain?.className || response.domainStr);
  return {
    ...question,
    intent,
    score: response.intent?.score ?? 0,
    answeredBy: question.domain || (REQUEST_NAMES.get(detected) ?? detected),
    slots: intent ? readSpans(question.text, response.slots) : [],
    elapsedMs: performance.now() - startMs,
  };
}
