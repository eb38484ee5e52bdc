import { create } from "@bufbuild/protobuf";
import { SpeechContextSchema } from "../../gen/riva/proto/riva_asr_pb.ts";
import { FUNCTION_WORDS } from "../../text/lexicon/function-words.ts";

/** As docs/api.md recommends for a list of terms, and for words that may not be said at all. */
const BOOSTS = { keyword: 10, prompt: 6 };
/** Whisper itself reads no more of a prompt than its end. */
const PROMPT_CHARACTERS = 2000;
const MOST_TERM_WORDS = 3;
const LEAST_LIST_ITEMS = 3;
const WORD = /[\p{L}\p{N}]+(?:['’.+-][\p{L}\p{N}]+)*/gu;

/** Riva's `speech_contexts` for OpenAI's `keywords` and `prompt`. */
export function speechContextsOf(keywords: readonly string[], prompt: string) {
  return [
    { phrases: [...keywords], boost: BOOSTS.keyword },
    { phrases: promptPhrases(prompt), boost: BOOSTS.prompt },
  ].map((context) => create(SpeechContextSchema, context));
}

/**
 * The spellings that a prompt is there to teach: its names, and the items of a list. They are boosted,
 * since a model that is given the prompt itself writes it into silence.
 */
export function promptPhrases(prompt: string): string[] {
  const sentences = prompt.slice(-PROMPT_CHARACTERS).split(/[.!?](?:\s|$)|[:\n。]/);
  const phrases = sentences.flatMap((sentence) => {
    const items = sentence.split(/[,;、，]/).map((item): string[] => item.match(WORD) ?? []);
    const isList = items.length >= LEAST_LIST_ITEMS || sentences.length === 1;
    return items.flatMap((words, item) =>
      isList && isTerm(words)
        ? words.join(" ")
        : words.filter((word, index) => isName(word, item + index === 0)),
    );
  });
  return [...new Set(phrases)].filter((phrase) => phrase.length > 1 && phrase.length <= 100);
}

function isTerm(words: readonly string[]): boolean {
  const isCommon = (word: string) => FUNCTION_WORDS.has(word.toLowerCase());
  return words.length <= MOST_TERM_WORDS && !words.some(isCommon);
}

/** A capital at the start of a sentence says nothing about the word. */
function isName(word: string, opensSentence: boolean): boolean {
  return /\p{Lu}/u.test(opensSentence ? word.slice(1) : word) && !/^I(?:['’]|$)/.test(word);
}
