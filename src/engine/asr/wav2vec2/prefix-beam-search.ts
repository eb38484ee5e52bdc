import { yieldToEvents } from "../../scheduler.ts";
import { BLANK, type Emissions, SPACE } from "./emissions.ts";
import type { PhraseTree, Progress } from "./phrase-tree.ts";

/** A text so far. Each exists once in a search, so paths that spell the same are summed. */
interface Prefix {
  readonly parent?: Prefix;
  readonly token: number;
  readonly progress: Progress;
  readonly children: Map<number, Prefix>;
}

/** Log-probabilities of a prefix's paths that end in a blank, and in its last token. */
interface Paths {
  blank: number;
  token: number;
}

const NEVER = Number.NEGATIVE_INFINITY;
const BEAM_WIDTH = 16;
/** Less likely tokens are not tried. A lower floor found no more boosted words. */
const TOKEN_FLOOR = -12;
/** Kept whatever the others were lent, so that phrases which come to nothing lose no text. */
const KEPT_WITHOUT_LOAN = 4;
const FRAMES_PER_TURN = 100;

/** Texts that differ in more than their spaces at the edges, best first. */
export async function prefixBeamSearch(
  emissions: Emissions,
  phrases: PhraseTree,
  count: number,
  signal: AbortSignal,
): Promise<number[][]> {
  const extend = (parent: Prefix, token: number): Prefix => {
    if (token === SPACE && parent.token === SPACE) return parent;
    let child = parent.children.get(token);
    if (!child) {
      child = {
        parent,
        token,
        progress: phrases.after(parent.progress, token),
        children: new Map(),
      };
      parent.children.set(token, child);
    }
    return child;
  };
  const root: Prefix = { token: SPACE, progress: phrases.start, children: new Map() };
  let beam = new Map([[root, { blank: 0, token: NEVER }]]);
  for (const [index, frame] of emissions.entries()) {
    if (index % FRAMES_PER_TURN === 0) {
      await yieldToEvents();
      signal.throwIfAborted();
    }
    const next = new Map<Prefix, Paths>();
    const likely = [...frame.keys()].filter(
      (token) => token >= SPACE && frame[token] > TOKEN_FLOOR,
    );
    for (const [prefix, paths] of beam) {
      const both = total(paths);
      add(next, prefix, "blank", both + frame[BLANK]);
      if (prefix.token !== SPACE) add(next, prefix, "token", paths.token + frame[prefix.token]);
      for (const token of likely) {
        // A letter is written twice only with a blank between.
        const before = token === prefix.token && token !== SPACE ? paths.blank : both;
        add(next, extend(prefix, token), "token", before + frame[token]);
      }
    }
    beam = prune(next, Math.max(BEAM_WIDTH, 2 * count));
  }

  const ended = new Map<Prefix, Paths>();
  for (const [prefix, paths] of beam) add(ended, extend(prefix, SPACE), "blank", total(paths));
  return [...ended]
    .map(([prefix, paths]) => ({ prefix, score: total(paths) + prefix.progress.earned }))
    .sort((a, b) => b.score - a.score)
    .slice(0, count)
    .map(({ prefix }) => tokensOf(prefix));
}

function prune(beam: Map<Prefix, Paths>, width: number): Map<Prefix, Paths> {
  const scored = [...beam].map(([prefix, paths]) => {
    const sure = total(paths) + prefix.progress.earned;
    return { prefix, paths, sure, hoped: sure + prefix.progress.lent };
  });
  const kept = [
    ...scored.sort((a, b) => b.sure - a.sure).slice(0, KEPT_WITHOUT_LOAN),
    ...scored.sort((a, b) => b.hoped - a.hoped).slice(0, width),
  ];
  return new Map(kept.map(({ prefix, paths }) => [prefix, paths]));
}

function add(beam: Map<Prefix, Paths>, prefix: Prefix, ending: keyof Paths, score: number): void {
  if (score === NEVER) return;
  const paths = beam.get(prefix) ?? { blank: NEVER, token: NEVER };
  paths[ending] = logSum(paths[ending], score);
  beam.set(prefix, paths);
}

function total(paths: Paths): number {
  return logSum(paths.blank, paths.token);
}

function logSum(a: number, b: number): number {
  return a === NEVER ? b : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

function tokensOf(last: Prefix): number[] {
  const tokens: number[] = [];
  for (let prefix = last; prefix.parent; prefix = prefix.parent) tokens.push(prefix.token);
  return tokens.reverse();
}
