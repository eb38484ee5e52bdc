import { useId, useState } from "react";
import { useObservable } from "../../../react/index.ts";
import type { SpokenWord } from "../../../text/spoken-tokens.ts";
import type { Draft } from "../draft.ts";
import type { Take } from "../takes/take.ts";
import { playhead } from "../takes/take-list.ts";
import { WordDetail } from "./word-detail.tsx";
import { WordFlow } from "./word-flow.tsx";
import "./reading.css";

/** The normalised words with their phonemes, and the way to correct one. */
export function Reading({ take, onRetake }: { take: Take; onRetake: (draft: Draft) => void }) {
  const id = useId();
  const { words, processedText } = useObservable(take.state);
  const [picked, setPicked] = useState<SpokenWord>();

  function pick(word: SpokenWord) {
    setPicked(word);
    playhead.seek(word.startMs);
  }

  return (
    <section className="reading stack" aria-labelledby={id}>
      <div className="panel-head">
        <h3 id={id}>What the voice read</h3>
        {words.length > 0 && <span className="muted">Pick a word to see its timing or fix it</span>}
      </div>
      {words.length > 0 ? (
        <WordFlow words={words} picked={picked} onPick={pick} />
      ) : processedText ? (
        <p className="ipa">{processedText}</p>
      ) : (
        <p className="muted">This server does not say what it read, so words cannot be followed.</p>
      )}
      {picked && (
        <WordDetail key={words.indexOf(picked)} word={picked} take={take} onRetake={onRetake} />
      )}
    </section>
  );
}
