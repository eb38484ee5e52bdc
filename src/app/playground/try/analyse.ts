import type { TokenClassValue } from "../../../gen/riva/proto/riva_nlp_pb.ts";
import type { Slot } from "../../../text/domains/example.ts";
import { codePointOffsets } from "../../../text/domains/json-rows.ts";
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
    slots: intent ? slotsOf(question.text, response.slots) : [],
    elapsedMs: performance.now() - startMs,
  };
}

/** Riva's spans as slots of the text. Another backend's may overlap or overrun, and are dropped. */
export function slotsOf(text: string, tokens: readonly TokenClassValue[]): ScoredSlot[] {
  const offsets = codePointOffsets(text);
  const spans = tokens.flatMap(({ label: [best], span }) =>
    span.map(({ start, end }) => ({
      label: best?.className ?? "",
      score: best?.score ?? 0,
      start: offsets[start],
      end: offsets[end + 1],
    })),
  );
  const slots: ScoredSlot[] = [];
  for (const slot of spans.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start)) {
    if (slot.start >= (slots.at(-1)?.end ?? 0)) slots.push(slot);
  }
  return slots;
}
