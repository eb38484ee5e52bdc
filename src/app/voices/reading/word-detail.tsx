import type { SpokenWord } from "../../../text/spoken-tokens.ts";
import { formatSpan } from "../takes/format-time.ts";
import { RespellForm } from "./respell-form.tsx";

interface WordDetailProps {
  word: SpokenWord;
  /** The word's source in the script. */
  written: string;
  onRespelled: () => void;
}

/** One word's phonemes, each as wide as it lasts. */
export function WordDetail({ word, written, onRespelled }: WordDetailProps) {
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
      <RespellForm word={word.text} submitLabel="Keep and hear" onKept={onRespelled} />
    </div>
  );
}
