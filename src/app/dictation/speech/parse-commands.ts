import { COMMANDS, type Edit, type Mark } from "./commands.ts";
import { isEverydayWord } from "./everyday-words.ts";
import { isMeantAsWords } from "./meant-as-words.ts";
import { splitMarks, type Token } from "./tokens.ts";

export type Piece = Mark | { readonly kind: "word"; readonly token: Token };
export type Action =
  | Edit
  | { readonly kind: "write"; readonly pieces: Piece[] }
  /** The word "select", and the words to find. */
  | { readonly kind: "select"; readonly tokens: readonly Token[] };

const EFFECTS = new Map(
  COMMANDS.flatMap(({ phrases, effect }) => phrases.map((phrase) => [phrase, effect] as const)),
);
const LONGEST_PHRASE_WORDS = Math.max(
  ...[...EFFECTS.keys()].map((phrase) => phrase.split(" ").length),
);
/** After a first name, a model would rather make up a surname that sounds just like "comma". */
function soundsLikeComma(word: string, { text }: Token, previous: Token | undefined): boolean {
  const isName = (each = "") =>
    /^\p{Lu}\p{Ll}+$/u.test(each) && !isEverydayWord(each.toLowerCase());
  // These two are words as well, unless they are written as a surname.
  if (word === "karma" || word === "kama") return /^K/.test(text) && isName(previous?.text);
  return /^[ck][ao]mm(?:ah?|er)$/.test(word);
}

function commandAt(tokens: readonly Token[], index: number, wordsFrom: number) {
  for (let length = Math.min(LONGEST_PHRASE_WORDS, tokens.length - index); length > 0; length--) {
    const phrase = tokens.slice(index, index + length);
    const parts = phrase.map(({ text }) => splitMarks(text));
    if (parts.slice(0, -1).some(({ closing }) => /[.!?]/.test(closing))) continue;
    const said = parts.map(({ core }) => core.toLowerCase().replaceAll("-", " ")).join(" ");
    const effect = EFFECTS.get(
      soundsLikeComma(said, phrase[0], tokens[index - 1]) ? "comma" : said,
    );
    if (!effect || phrase.some(({ origin }) => origin)) continue;
    const surroundings = {
      before: tokens.slice(wordsFrom, index),
      phrase,
      after: tokens.slice(index + length),
    };
    return isMeantAsWords(effect, surroundings) ? undefined : { effect, length };
  }
  return undefined;
}

export function asWords(tokens: readonly Token[]): Piece[] {
  return tokens.map((token) => ({ kind: "word", token }));
}

/** What one utterance asks for, in order. */
export function parseCommands(tokens: readonly Token[]): Action[] {
  if (tokens.length > 1 && /^select\W?$/i.test(tokens[0].text)) return [{ kind: "select", tokens }];
  const actions: Action[] = [];
  const write = (piece: Piece) => {
    const last = actions.at(-1);
    if (last?.kind === "write") last.pieces.push(piece);
    else actions.push({ kind: "write", pieces: [piece] });
  };
  let wordsFrom = 0;
  for (let index = 0; index < tokens.length; ) {
    const command = commandAt(tokens, index, wordsFrom);
    if (!command) {
      write({ kind: "word", token: tokens[index++] });
      continue;
    }
    if (command.effect.kind === "mark") write(command.effect);
    else actions.push(command.effect);
    index += command.length;
    wordsFrom = index;
  }
  return actions;
}
