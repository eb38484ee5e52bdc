import { type KeyboardEvent, memo, useEffect, useRef } from "react";
import { useObservable } from "../../../react/index.ts";
import { keyOf } from "../../../text/pronunciations/pronunciation.ts";
import type { SpokenWord } from "../../../text/spoken-tokens.ts";
import { pronunciations } from "../pronunciations.ts";
import { useHeardWord } from "../takes/use-heard-word.ts";

interface WordProps {
  word: SpokenWord;
  isHeard: boolean;
  isPicked: boolean;
  isRespelled: boolean;
  isTabStop: boolean;
  onPick: (word: SpokenWord) => void;
}

const Word = memo(function Word(props: WordProps) {
  const { word, isHeard, isPicked, isRespelled, isTabStop, onPick } = props;
  return (
    <button
      type="button"
      className="read-word"
      aria-current={isHeard}
      aria-pressed={isPicked}
      data-respelled={isRespelled || undefined}
      tabIndex={isTabStop ? 0 : -1}
      onClick={() => onPick(word)}
    >
      <span>{word.text}</span>{" "}
      <span className="ipa">{word.phonemes.map(({ ipa }) => ipa).join("")}</span>
    </button>
  );
});

/** The words are one tab stop, and the arrow keys move among them. */
function moveFocus(event: KeyboardEvent) {
  const word = event.target as HTMLElement;
  const next = { ArrowLeft: word.previousElementSibling, ArrowRight: word.nextElementSibling }[
    event.key
  ];
  if (next instanceof HTMLElement) next.focus();
}

interface WordFlowProps extends Pick<WordProps, "onPick"> {
  words: readonly SpokenWord[];
  picked?: SpokenWord;
}

export function WordFlow({ words, picked, onPick }: WordFlowProps) {
  const heard = useHeardWord();
  const respelled = new Set(useObservable(pronunciations).map(keyOf));
  const ref = useRef<HTMLDivElement>(null);

  // Scrolls the box alone: `scrollIntoView` would also pull the page away from the editor.
  useEffect(() => {
    const box = ref.current;
    const word = heard && box?.querySelector<HTMLElement>('[aria-current="true"]');
    if (!box || !word) return;
    const top = word.offsetTop - box.scrollTop;
    if (top < 0 || top + word.offsetHeight > box.clientHeight) box.scrollTop = word.offsetTop;
  }, [heard]);

  return (
    <div ref={ref} className="word-flow" role="toolbar" aria-label="Words" onKeyDown={moveFocus}>
      {words.map((word, index) => (
        <Word
          // biome-ignore lint/suspicious/noArrayIndexKey: words are only ever added at the end
          key={index}
          word={word}
          isHeard={word === heard}
          isPicked={word === picked}
          isRespelled={[true, false].some((matchesCase) =>
            respelled.has(keyOf({ word: word.text, matchesCase })),
          )}
          isTabStop={word === (picked ?? words[0])}
          onPick={onPick}
        />
      ))}
    </div>
  );
}
