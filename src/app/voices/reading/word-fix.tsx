import { useState } from "react";
import { useObservable } from "../../../react/index.ts";
import { HOMOGRAPHS } from "../../../text/lexicon/homographs.ts";
import type { Pronunciation } from "../../../text/pronunciations/pronunciation.ts";
import type { SpokenWord } from "../../../text/spoken-tokens.ts";
import { changeDraft, type Draft, voiceDraft } from "../draft.ts";
import { keepPronunciations } from "../pronunciations.ts";
import type { Take } from "../takes/take.ts";
import { fixInPlace, trialScript } from "./fix-in-place.ts";
import { RespellForm } from "./respell-form.tsx";

const SCOPES = ["Only here", "Everywhere"] as const;

interface WordFixProps {
  word: SpokenWord;
  take: Take;
  onRetake: (draft: Draft) => void;
}

/** Changes how one word of a take is said: by a tag in the script, or by a dictionary entry. */
export function WordFix({ word, take, onRetake }: WordFixProps) {
  const { draft, voice } = take.plan;
  const { words } = take.state.get();
  // A homograph's other places may well be right.
  const [scope, setScope] = useState(SCOPES[HOMOGRAPHS.has(word.text.toLowerCase()) ? 0 : 1]);
  const isInEditor = useObservable(voiceDraft).text === draft.text;
  // A stream's tokens have an underscore for each space of a word.
  const spelling = word.text.replaceAll("_", " ");

  function keep(entry: Pronunciation) {
    const text = scope === "Only here" ? fixInPlace(draft.text, words, word, entry) : draft.text;
    if (scope === "Everywhere") keepPronunciations([entry]);
    else if (isInEditor) changeDraft({ text });
    onRetake({ ...draft, text });
  }

  return (
    <RespellForm
      word={spelling}
      voice={voice}
      offersCase={scope === "Everywhere"}
      trialScript={(entry) => trialScript(entry, words, words.indexOf(word))}
      onKeep={keep}
    >
      <fieldset className="fix-scope" aria-label="Where the fix holds">
        {SCOPES.map((each) => (
          <label key={each}>
            <input
              type="radio"
              name="scope"
              checked={each === scope}
              onChange={() => setScope(each)}
            />
            {each}
          </label>
        ))}
      </fieldset>
      {scope === "Only here" && !isInEditor && (
        <p className="muted">
          The script has changed since this take, so only the next take gets the fix.
        </p>
      )}
    </RespellForm>
  );
}
