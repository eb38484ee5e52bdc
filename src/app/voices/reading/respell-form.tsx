import { type FormEvent, useState } from "react";
import { Button } from "../../ui/button.tsx";
import { TextField } from "../../ui/text-field.tsx";
import {
  isSameWord,
  keepPronunciation,
  pronunciations,
  readPronunciation,
  showPronunciation,
} from "../pronunciations.ts";

/** Within what `custom_dictionary` takes for either half of an entry. */
const MAX_CHARACTERS = 100;

interface RespellFormProps {
  /** Left out when the user names the word too. */
  word?: string;
  submitLabel: string;
  onKept: () => void;
}

export function RespellForm({ word, submitLabel, onKept }: RespellFormProps) {
  const [typedWord, setTypedWord] = useState(word ?? "");
  const [typed, setTyped] = useState(() => {
    const kept = pronunciations.get().find((entry) => isSameWord(entry.word, typedWord));
    return kept ? showPronunciation(kept) : "";
  });
  const entry = readPronunciation(typedWord, typed);
  const isComplete = [entry.word, entry.value].every((text) => /[\p{L}\d]/u.test(text));

  function submit(event: FormEvent) {
    event.preventDefault();
    keepPronunciation(entry);
    onKept();
  }

  return (
    <form className="respell" onSubmit={submit}>
      {word === undefined && (
        <TextField
          label="Word"
          value={typedWord}
          onChange={setTypedWord}
          maxLength={MAX_CHARACTERS}
        />
      )}
      <TextField
        label="Say it as"
        hint="Like shiv awn, or /ʃɪvˈɔːn/"
        autoCapitalize="off"
        spellCheck={false}
        maxLength={MAX_CHARACTERS}
        value={typed}
        onChange={setTyped}
      />
      <Button type="submit" disabled={!isComplete}>
        {submitLabel}
      </Button>
    </form>
  );
}
