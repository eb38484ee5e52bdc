import type { SpokenWord } from "../../../text/spoken-tokens.ts";
import type { Draft } from "../draft.ts";
import { formatSpan } from "../takes/format-time.ts";
import type { Take } from "../takes/take.ts";
import { WordFix } from "./word-fix.tsx";

interface WordDetailProps {
  word: SpokenWord;
  take: Take;
  onRetake: (draft: Draft) => void;
}

/** One word's phonemes, each as wide as it lasts. */
export function WordDetail({ word, take, onRetake }: WordDetailProps) {
  const written = take.plan.draft.text.slice(word.start, word.end);
  const isRewritten = !written.toLowerCase().includes(word.text.toLowerCase());
  return (
    <div className="word-detail">
      <div className="stack">
        <p>
          <strong>{word.text}</strong>
          <span className="muted">
            {isRewritten && ` · from “${written}”`} · {formatSpan(word.endMs - word.startMs)}
          </span>
        </p>
        <ol className="phonemes" aria-label="Phonemes and their durations">
          {word.phonemes.map(({ ipa, durationMs }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a word's phonemes never change
            <li key={index} style={{ flexGrow: durationMs }}>
              <span className="ipa">{ipa}</span> <span>{Math.round(durationMs)} ms</span>
            </li>
          ))}
        </ol>
      </div>
      <WordFix word={word} take={take} onRetake={onRetake} />
    </div>
  );
}
