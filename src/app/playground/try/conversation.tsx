import { Badge } from "../../ui/badge.tsx";
import { percent } from "../figures.ts";
import { MarkedSentence } from "../marked-sentence.tsx";
import type { Analysis } from "./analyse.ts";

export function Conversation({ turns }: { turns: readonly Analysis[] }) {
  if (turns.length === 0) {
    return (
      <p className="muted">
        Press <kbd>Enter</kbd> to end a turn. The next one, such as “and tomorrow?”, is sent with
        its intent as <code>previous_intent</code>.
      </p>
    );
  }
  return (
    <ol className="conversation" aria-label="Conversation">
      {turns.map((turn, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: turns are only ever appended
        <li key={index}>
          <MarkedSentence text={turn.text} slots={turn.slots} />
          <Badge tone={turn.intent ? "info" : "neutral"}>
            {turn.intent ? `${turn.intent} ${percent(turn.score)}` : "no match"}
          </Badge>
        </li>
      ))}
    </ol>
  );
}
