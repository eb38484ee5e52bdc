import { readSpans } from "../../../client/read-spans.ts";
import { AnswerFault } from "../answer-fault.tsx";
import { useBackends } from "../backends.ts";
import { MarkedSentence } from "../marked-sentence.tsx";
import { useAnswer } from "../use-answer.ts";

/** Entities need the larger model, so they wait for a longer pause in typing than intents do. */
const PAUSE_MS = 250;

export function Entities({ text }: { text: string }) {
  const { language } = useBackends();
  const answer = useAnswer(
    async (signal) => {
      const { results } = await language.analyzeEntities({ query: text }, { signal });
      return { text, slots: readSpans(text, results[0]?.results ?? []) };
    },
    [language, text],
    PAUSE_MS,
  );
  if (answer.error !== undefined) return <AnswerFault answer={answer} />;
  if (answer.value?.slots.length) return <MarkedSentence {...answer.value} />;
  return <span className="muted">{answer.value ? "None" : "Looking…"}</span>;
}
