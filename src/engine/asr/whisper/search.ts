import type { Propose } from "./acoustic-draft.ts";
import { advance, type Beam, type BeamOptions, beamAt, goesOn, isBarred } from "./beam.ts";
import { proposeFromDraft } from "./draft.ts";
import type { Path } from "./path.ts";
import { chainOf, type TokenNode, type TokenTree } from "./token-tree.ts";

export interface SearchOptions extends BeamOptions {
  /** Told of each path that the beam drops before the end of the text. */
  onDropped?(path: Path): void;
  /** A guess at the tokens to find. */
  readonly draft: readonly number[];
  /** A rougher guess, for where `draft` has none. */
  readonly acousticDraft?: Propose;
}

/** Asked for when the filters bar every one of the usual few candidates. */
const WIDE_CANDIDATE_COUNT = 2048;

/**
 * A beam search from `start`, best path first. Where no option asks for rivals, the
 * beam is one wide, which is greedy decoding. The best path is unfinished if it looped or ran out of tokens.
 */
export async function search(
  tree: TokenTree,
  start: TokenNode,
  options: SearchOptions,
): Promise<Path[]> {
  let beam = beamAt(start, options);
  while (goesOn(beam, options)) {
    if (beam.live.some(({ node }) => !node.evaluation)) {
      await tree.evaluate(options.hasBeam ? lookAhead(beam, options) : nextNodes(beam, options));
    }
    for (const path of beam.live.filter((each) => isBarred(each, options))) {
      path.node.evaluation = undefined;
      await tree.evaluate([path.node], { candidateCount: WIDE_CANDIDATE_COUNT });
    }
    const next = advance(beam, options);
    if (!next) break;
    for (const path of next.dropped) options.onDropped?.(path);
    beam = next;
  }
  if (beam.leaderScore === Number.NEGATIVE_INFINITY) return beam.live.slice(0, 1);
  // Per token, or a path would win by ending early.
  const rank = (path: Path) => path.score / path.logProbabilities.length;
  return beam.finished.toSorted((a, b) => rank(b) - rank(a));
}

/**
 * The full beam would need a run for each token. So its leader runs ahead on a draft, and the search
 * is rehearsed as far as that has come. This finds the rivals of all those tokens, for one run.
 */
function lookAhead(from: Beam, options: SearchOptions): TokenNode[] {
  const nodes: TokenNode[] = [];
  for (let beam: Beam | undefined = from; beam && goesOn(beam, options); ) {
    const [leader] = beam.live;
    nodes.push(...beam.live.map(({ node }) => node));
    if (!leader.node.evaluation) return [...nodes, ...drafted(leader, options)];
    beam = advance(beam, options);
  }
  return nodes;
}

function nextNodes({ live }: Beam, options: SearchOptions): TokenNode[] {
  const [leader] = live;
  // Rivals need a run for each token, so a rough guess would spare none.
  const acousticDraft = live.length === 1 ? options.acousticDraft : undefined;
  const guessed = leader.node.evaluation ? [] : drafted(leader, { ...options, acousticDraft });
  return [...live.map(({ node }) => node), ...guessed];
}

function drafted({ node, tokens }: Path, { draft, acousticDraft }: SearchOptions): TokenNode[] {
  const known = proposeFromDraft(draft, tokens);
  return chainOf(node, known.length > 0 ? known : (acousticDraft?.(tokens) ?? []));
}
