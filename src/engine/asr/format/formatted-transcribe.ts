import { maskProfanity } from "../../../text/profanity.ts";
import type { Work } from "../../scheduler.ts";
import type {
  Hypothesis,
  Recogniser,
  RecognitionOptions,
  Transcribe,
  Transcript,
  Word,
} from "../recogniser.ts";
import { CallerSpelling } from "./caller-spelling.ts";
import { asSentence, spokenForm, withoutPunctuation, writtenForm } from "./word-forms.ts";

export interface FormatOptions {
  readonly punctuation: boolean;
  readonly masksProfanity: boolean;
  /** Adds marks and capitals for a model that writes none. */
  punctuate(words: string[], work: Work): Promise<string[]>;
}

/** A model's transcription with the text in the form that the caller asked for. */
export function formattedTranscribe(
  recogniser: Recogniser,
  options: RecognitionOptions & FormatOptions,
): Transcribe {
  const transcribe = recogniser.prepare(options);
  const spelling = new CallerSpelling(options.phrases);
  const rawOf = new WeakMap<Transcript, Transcript>();

  async function format(
    raw: readonly Word[],
    language: string,
    isFinal: boolean,
    work: Work,
  ): Promise<Word[]> {
    let words = raw;
    if (isFinal && options.punctuation && !recogniser.punctuates) {
      const texts = await options.punctuate(
        words.map((word) => word.text.trim()),
        work,
      );
      words = words.map((word, i) => ({ ...word, text: ` ${texts[i]}` }));
    }
    if (language === "en") words = options.verbatim ? spokenForm(words) : writtenForm(words);
    if (!options.punctuation) words = withoutPunctuation(words);
    else if (isFinal) words = asSentence(words);
    const spelt = spelling.apply(words);
    return options.masksProfanity
      ? spelt.map((word) => ({ ...word, text: maskProfanity(word.text) }))
      : spelt;
  }

  return async (samples, pass) => {
    const raw = await transcribe(samples, { ...pass, draft: pass.draft && rawOf.get(pass.draft) });
    // Hypotheses that the model kept apart can come out the same.
    const distinct = new Map<string, Hypothesis>();
    for (const hypothesis of raw.hypotheses) {
      if (distinct.size === options.alternatives) break;
      const words = await format(hypothesis.words, raw.language, pass.isFinal, pass.work);
      const text = words.map((word) => word.text).join("");
      if (text !== "" && !distinct.has(text)) distinct.set(text, { ...hypothesis, words });
    }
    const transcript = { ...raw, hypotheses: [...distinct.values()] };
    rawOf.set(transcript, raw);
    return transcript;
  };
}
