import type { TimedWord } from "./cues.ts";
import { closingMark, endsSentence } from "./joins.ts";
import { joinWords } from "./unspaced-words.ts";

/** The most that one recording is split among. */
export const MAX_SPEAKERS = 32;

/** What to tell a user who stated more speakers than were found. No voice is split to make up the count. */
export function shortfallOfSpeakers(found: number, stated = 0): string | undefined {
  if (found === 0 || found >= stated) return undefined;
  return `Only ${found} of the ${stated} speakers could be told apart.`;
}

/** What one speaker says before another speaks. */
export interface Turn {
  /** A name. Unset where nobody asked who spoke. */
  readonly speaker?: string;
  readonly text: string;
  readonly startMs: number;
  readonly endMs: number;
}

/** Groups words, given in order, by speaker. A pause of `pauseMs` also begins a new turn. */
export function toTurns(words: readonly TimedWord[], pauseMs = Number.POSITIVE_INFINITY): Turn[] {
  const groups = groupWords(words, (_, previous, word) => word.startMs - previous.endMs < pauseMs);
  return groups.map(turnOf);
}

/** A paragraph ends with the first sentence that takes it past so many words, or such a pause. */
const PARAGRAPH = { words: 80, pauseMs: 3_000 };

/** The words of each paragraph. Only a new speaker begins one inside a sentence. */
export function groupParagraphs(words: readonly TimedWord[]): TimedWord[][] {
  return groupWords(words, (group, previous, word) => {
    const isDue =
      group.length >= PARAGRAPH.words || word.startMs - previous.endMs >= PARAGRAPH.pauseMs;
    return !(isDue && endsSentence(closingMark(previous.text)));
  });
}

/** Turns, cut into paragraphs where they are long. Only a turn's first paragraph has its speaker. */
export function toParagraphs(words: readonly TimedWord[]): Turn[] {
  const groups = groupParagraphs(words);
  return groups.map((group, index) => {
    const opensTurn = group[0].speaker !== groups[index - 1]?.[0].speaker;
    return { ...turnOf(group), speaker: opensTurn ? group[0].speaker : undefined };
  });
}

/** Groups one speaker's words for as long as `goesOn`. */
function groupWords(
  words: readonly TimedWord[],
  goesOn: (group: readonly TimedWord[], previous: TimedWord, word: TimedWord) => boolean,
): TimedWord[][] {
  const groups: TimedWord[][] = [];
  for (const [index, word] of words.entries()) {
    const [group, previous] = [groups.at(-1), words[index - 1]];
    if (group && previous.speaker === word.speaker && goesOn(group, previous, word))
      group.push(word);
    else groups.push([word]);
  }
  return groups;
}

function turnOf(group: readonly TimedWord[]): Turn {
  return {
    speaker: group[0].speaker,
    text: joinWords(group.map(({ text }) => text)),
    startMs: group[0].startMs,
    endMs: group[group.length - 1].endMs,
  };
}

/** What a speaker is called until somebody gives a name. */
export function speakerName(tag: number): string {
  return `Speaker ${tag}`;
}
