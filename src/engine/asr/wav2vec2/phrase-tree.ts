import { SPACE } from "./emissions.ts";

export interface Phrase {
  /** As the caller wrote it. */
  readonly text: string;
  readonly words: readonly (readonly number[])[];
  readonly boost: number;
}

interface Node {
  readonly children: Map<number, Node>;
  /** Lent to a text that has come this far, so that it stays in the beam until the phrase ends. */
  advance: number;
  /** Charged at a suppressed phrase's last letter, while other spellings are still to be had. */
  deposit: number;
  phrase?: Phrase;
  /** Earned by finishing `phrase`. */
  bonus: number;
}

/** Where one text stands in the phrases. Scores are in nats. */
export interface Progress {
  readonly nodes: readonly Node[];
  readonly earned: number;
  readonly lent: number;
}

/**
 * The most that a phrase can earn. A long one has more letters to mishear, and is less likely to
 * fit other speech by chance, so its first two letters count for nothing.
 */
const MAX_BONUS = { perLetter: 3, freeLetters: 2, total: 30 };
/** This boost earns 63% of that, and 20 earns 92%. */
const BOOST_SCALE = 8;

/** The boosted phrases, letter by letter. A phrase counts only from and to a word's edge. */
export class PhraseTree {
  readonly #root = newNode();
  readonly start: Progress = { nodes: [this.#root], earned: 0, lent: 0 };

  constructor(phrases: readonly Phrase[]) {
    for (const phrase of phrases) {
      const tokens = phrase.words.flatMap((word) => [...word, SPACE]);
      const bonus = bonusFor(phrase.boost, tokens.length - phrase.words.length);
      let node = this.#root;
      tokens.forEach((token, index) => {
        const child = node.children.get(token) ?? newNode();
        node.children.set(token, child);
        node = child;
        if (index === tokens.length - 2) node.deposit = Math.min(node.deposit, bonus);
        if (index < tokens.length - 1) {
          node.advance = Math.max(node.advance, (bonus * (index + 1)) / tokens.length);
        }
      });
      if (tokens.length > 0 && (!node.phrase || Math.abs(bonus) > Math.abs(node.bonus))) {
        Object.assign(node, { phrase, bonus });
      }
    }
  }

  get isEmpty(): boolean {
    return this.#root.children.size === 0;
  }

  after(progress: Progress, token: number): Progress {
    const nodes: Node[] = [];
    let { earned } = progress;
    let advance = 0;
    let deposit = 0;
    for (const { children } of progress.nodes) {
      const child = children.get(token);
      if (!child) continue;
      nodes.push(child);
      earned += child.bonus;
      advance = Math.max(advance, child.advance);
      deposit += child.deposit;
    }
    if (token === SPACE) nodes.push(this.#root);
    return { nodes, earned, lent: advance + deposit };
  }

  /** The longest phrase, not a suppressed one, that starts at `words[first]`. */
  phraseAt(words: readonly (readonly number[])[], first: number): Phrase | undefined {
    let longest: Phrase | undefined;
    let node: Node | undefined = this.#root;
    for (let index = first; node && index < words.length; index++) {
      for (const token of [...words[index], SPACE]) node = node?.children.get(token);
      if (node?.phrase && node.phrase.boost >= 0) longest = node.phrase;
    }
    return longest;
  }
}

function newNode(): Node {
  return { children: new Map(), advance: 0, deposit: 0, bonus: 0 };
}

/** It levels off, so that no boost can put a phrase where nothing like it was said. */
function bonusFor(boost: number, letters: number): number {
  if (boost < 0) return boost;
  const { perLetter, freeLetters, total } = MAX_BONUS;
  const strength = 1 - Math.exp(-boost / BOOST_SCALE);
  return strength * Math.min(total, perLetter * Math.max(1, letters - freeLetters));
}
