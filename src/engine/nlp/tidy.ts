import { deleteTokens, tokensOf } from "../../text/deletions.ts";
import type { Engine } from "../engine.ts";
import type { ModelDefinition } from "../model-definition.ts";
import type { Work } from "../scheduler.ts";
import { TextEncoder } from "./encoder/text-encoder.ts";
import { softmax } from "./scores.ts";

/** Training saw at most 64 tokens, two of them the start and the separator. */
const WINDOW = { maxTokens: 62, contextTokens: 16 };
/** A word that is struck wrongly costs more than a filler that stays. */
const STRIKE_FROM = 0.8;
/** Next to a struck word the doubt is only about where the slip begins, so less will do. */
const EXTEND_FROM = 0.5;

/** No sentence has one of these twice in a row, unlike "that", "had" or "very". */
const NEVER_DOUBLED =
  /^(?:i|we|they|he|she|the|an?|and|but|or|if|my|our|your|their|(?:i|it|we|you|they|that)['’]\w+)$/i;

/** The chance that each token is to go. */
async function chancesOf(encoder: TextEncoder, tokens: readonly string[], work: Work) {
  const reading = await encoder.read(await encoder.piecesOf(tokens), WINDOW, work);
  return reading.ofWords("edits").map(([first]) => softmax(first)[1]);
}

const TIDY_MODEL: ModelDefinition<TextEncoder> = {
  id: "tidy",
  load: (context) => TextEncoder.load(context, "uncased"),
  async givesKnownAnswer(encoder, work) {
    const words = "we went to um the station and took the first train that came".split(" ");
    const chances = await chancesOf(encoder, words, work);
    return `${words.filter((_, index) => chances[index] > STRIKE_FROM)}` === "um";
  },
};

/** The model misses many a plain stutter, which is certain. "A A" may be spelling. */
function withStutters(chances: readonly number[], tokens: readonly string[]): number[] {
  const isStutter = (at: number, next: number) =>
    NEVER_DOUBLED.test(tokens[at] ?? "") &&
    tokens[next] !== "A" &&
    tokens[at].toLowerCase() === tokens[next]?.toLowerCase();
  const isBeforeComma = (at: number) => tokens[at + 1] === "," && isStutter(at, at + 2);
  return chances.map((chance, at) =>
    isStutter(at, at + 1) || isBeforeComma(at) || isBeforeComma(at - 1) ? 1 : chance,
  );
}

/** Strikes each run of likely tokens that has a very likely word in it. */
function chooseStruck(chances: readonly number[], isWord: readonly boolean[]): boolean[] {
  const struck = chances.map(() => false);
  for (let from = 0; from < chances.length; from++) {
    let to = from;
    let isSure = false;
    for (; chances[to] >= EXTEND_FROM; to++) isSure ||= isWord[to] && chances[to] >= STRIKE_FROM;
    struck.fill(isSure, from, to);
    from = to;
  }
  return struck;
}

/** Takes out fillers, repeats and what the speaker took back. It only deletes, line by line. */
export function tidyText(engine: Engine, text: string, work: Work): Promise<string> {
  return engine.withModel(TIDY_MODEL, work.signal, async (encoder) => {
    const lines: string[] = [];
    for (const line of text.split("\n")) {
      const tokens = tokensOf(line);
      const words = tokens.map(({ start, end }) => line.slice(start, end));
      const chances = tokens.length > 0 ? await chancesOf(encoder, words, work) : [];
      const struck = chooseStruck(
        withStutters(chances, words),
        tokens.map(({ isWord }) => isWord),
      );
      lines.push(deleteTokens(line, tokens, struck));
    }
    return lines.join("\n");
  });
}
