import { closingMark, endsSentence } from "../../../text/joins.ts";
import type { Final } from "../channel-result.ts";
import type { Word } from "../recogniser.ts";
import { endingIn } from "./hearing.ts";
import { fullMarkOf } from "./join.ts";
import { asOpening } from "./letter-case.ts";

/**
 * Ends the sentence wherever somebody else begins to speak. A model often writes on as if one
 * person spoke. The final has words, and `lastTag` is who said the last word before them.
 */
export function endedAtTurns(final: Final, lastTag: number | undefined): Final {
  const { transcript, joinMark } = final;
  const [best, ...others] = transcript.hypotheses;
  const tags = best.words.map(({ speakerTag }) => speakerTag);
  const opensTurn = (index: number) =>
    index < tags.length && tags[index] !== (tags[index - 1] ?? lastTag ?? tags[0]);
  const words = best.words.flatMap((word, index) => {
    const opened = opensTurn(index) ? asOpening([word]) : [word];
    return opensTurn(index + 1) ? closed(opened) : opened;
  });
  const runsOn = joinMark !== undefined && !endsSentence(joinMark);
  const fullStop = /^(?:zh|ja|yue)$/.test(transcript.language) ? "。" : ".";
  return {
    ...final,
    transcript: { ...transcript, hypotheses: [{ ...best, words }, ...others] },
    joinMark: opensTurn(0) && runsOn ? fullStop : joinMark,
  };
}

/** A dash or an ellipsis stays: it shows that the speaker was cut off. */
function closed(words: readonly Word[]): readonly Word[] {
  const isCutOff = /[-—–…]|\.\./.test(closingMark(words[0].text));
  return isCutOff ? words : endingIn(words, fullMarkOf(words));
}
