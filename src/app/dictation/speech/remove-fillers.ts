import { closingMark, endsSentence, withClosingMark } from "../../../text/joins.ts";
import { splitMarks, type Token } from "./tokens.ts";

/** An utterance, with the punctuation between it and the one before. */
export interface Heard {
  readonly tokens: readonly Token[];
  readonly joinMark?: string;
}

const FILLER = /^(?:[Uu]h+m*|[Uu]mm+|[Ee]rm+)$/;
/** In German and Portuguese these are words. In capitals they are initials, and stay. */
const ENGLISH_FILLER = /^(?:[Uu]m|[Ee]r)$/;

/** Takes out "um" and "uh", with the commas that only set them off. */
export function removeFillers({ tokens, joinMark }: Heard, isEnglish: boolean): Heard {
  const kept: Token[] = [];
  let join = joinMark;
  let followsFiller = false;
  for (const token of tokens) {
    const { core, closing } = splitMarks(token.text);
    if (!FILLER.test(core) && !(isEnglish && ENGLISH_FILLER.test(core))) {
      kept.push(followsFiller ? { ...token, needsCase: true } : token);
      followsFiller = false;
      continue;
    }
    followsFiller = true;
    const last = kept.pop();
    if (last)
      kept.push({
        ...last,
        text: withClosingMark(last.text, markAround(closingMark(last.text), closing)),
      });
    // A filler that opens an utterance is a pause for thought, whatever follows it.
    else join &&= markAround(join, "");
  }
  return { tokens: kept, joinMark: join };
}

function markAround(before: string, after: string): string {
  return [before, after].find(endsSentence) ?? (before === ":" ? before : "");
}
