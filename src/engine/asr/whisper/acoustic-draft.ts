import { capitalised } from "../../../text/capitalised.ts";
import type { Tensor } from "../../host.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** The draft head gives one frame for this many of the encoder's positions. */
const POSITIONS_PER_FRAME = 2;
/** A token is worth its row in a run if it has this chance of being reached and right. */
const LEAST_CHANCE = 0.15;
/** How often the decoder agrees with a word of which the head is sure. */
const BEST_AGREEMENT = 0.9;
/** So many letters of the text so far are looked for in the draft. */
const MATCHED_LETTERS = 20;
/** In edits for each letter by which a match lies off the expected place. */
const SHIFT_COST = 0.02;

interface DraftWord {
  /** A word in lower case, or a mark. */
  text: string;
  /** That of its least certain piece. */
  probability: number;
}

/** The tokens that may follow those so far, for the decoder to verify in one run. */
export type Propose = (tokens: readonly number[]) => readonly number[];

/**
 * Proposes from what the encoder's CTC head has spelt. `heard` is [1, frames, 2]: the probability of
 * each frame's likeliest piece, and its index in `pieces`, where the blank is empty.
 */
export function draftFrom(
  heard: Tensor,
  pieces: readonly string[],
  vocabulary: Vocabulary,
  fromPosition: number,
): Propose {
  const words = spell(heard, pieces, Math.floor(fromPosition / POSITIONS_PER_FRAME));
  const letters = lettersOf(words.map(({ text }) => text).join(""));
  /** For each letter, the word that it is in. */
  const owners = words.flatMap(({ text }, index) => Array.from(lettersOf(text), () => index));
  return (tokens) => {
    const written = vocabulary.text(tokens);
    const matched = matchEnd(lettersOf(written.toLowerCase()), letters);
    const last = owners[matched - 1] ?? -1;
    const rest = letters.slice(matched, owners.lastIndexOf(last) + 1);
    const wantsWord = /(?:^|\p{P})$/u.test(written);
    let next = words.slice(last + 1);
    if (wantsWord) next = next.slice(Math.max(0, next.findIndex(isWord)));

    const proposed = rest.length > 1 && !wantsWord ? vocabulary.encode(rest) : [];
    let opensSentence = /(?:^|[.?!])$/.test(written);
    let chance = proposed.length > 0 ? words[last].probability / 2 : 1;
    for (const word of next) {
      const own = vocabulary.encode(writeWord(word, opensSentence, vocabulary));
      // A word of several tokens is often a misspelt one.
      chance *= (BEST_AGREEMENT * word.probability) / own.length;
      if (chance < LEAST_CHANCE) break;
      proposed.push(...own);
      opensSentence = /^[.?]$/.test(word.text);
    }
    return proposed;
  };
}

const lettersOf = (text: string) => text.replace(/[^a-z]/g, "");
const isWord = ({ text }: DraftWord) => /[a-z]/.test(text);

function spell({ data, dims: [, frames] }: Tensor, pieces: readonly string[], fromFrame: number) {
  const words: DraftWord[] = [];
  for (let frame = fromFrame; frame < frames; frame++) {
    const [probability, index] = (data as Float32Array).subarray(2 * frame, 2 * frame + 2);
    const text = index === data[2 * frame - 1] ? "" : pieces[index];
    const last = words.at(-1);
    if (last && /^[a-z']/.test(text) && !/[,.?]/.test(last.text)) {
      last.text += text;
      last.probability = Math.min(last.probability, probability);
    } else if (text) words.push({ text: text.trim(), probability });
  }
  return words.filter(({ text }) => text);
}

/** How many of the draft's letters the written ones have used up, by the edit distance of their end. */
function matchEnd(written: string, draft: string): number {
  const tail = written.slice(-MATCHED_LETTERS);
  const expectedStart = written.length - tail.length;
  const costs = Float32Array.from(
    { length: draft.length + 1 },
    (_, start) => SHIFT_COST * Math.abs(start - expectedStart),
  );
  for (const letter of tail) {
    let diagonal = costs[0]++;
    for (let end = 1; end <= draft.length; end++) {
      const replaced = diagonal + Number(letter !== draft[end - 1]);
      diagonal = costs[end];
      costs[end] = Math.min(replaced, costs[end] + 1, costs[end - 1] + 1);
    }
  }
  return costs.lastIndexOf(Math.min(...costs));
}

/** With its space and its likelier case. */
function writeWord(word: DraftWord, opensSentence: boolean, vocabulary: Vocabulary): string {
  if (!isWord(word)) return word.text;
  const { text } = word;
  const [stem] = /^.[^']*/.exec(text) ?? [text];
  const isName = vocabulary.rankOf(` ${capitalised(stem)}`) < vocabulary.rankOf(` ${stem}`);
  return ` ${opensSentence || isName ? capitalised(text) : text}`;
}
