import { capitalised } from "../../../text/capitalised.ts";
import { yieldToEvents } from "../../scheduler.ts";
import type { Vocabulary } from "./word-pieces.ts";

const [START_ID, END_ID, UNKNOWN_ID] = [0, 2, 3];
const WORD_START = "▁";
const LONGEST_PIECE = 16;
/** Past this a word is noise, and its first pieces stand for it so that it fits any window. */
const MAX_PIECES = 24;
const WORDS_BETWEEN_YIELDS = 2000;
const UNKNOWN_LOG_PROBABILITY = -30;

/**
 * XLM-RoBERTa's unigram vocabulary, from lines of a piece and its log probability. The tokenizer
 * library is not used here: it cannot split a word that follows no space, and builds a tree of all
 * 250,000 pieces.
 */
export function readSentencePieces(lines: readonly string[]): Vocabulary {
  const ids = new Map<string, number>();
  const logProbabilities = Float32Array.from(lines, (line, id) => {
    const [piece, logProbability] = line.split("\t");
    if (id > UNKNOWN_ID) ids.set(piece, id);
    return Number(logProbability);
  });

  /** The likeliest way to spell the word, by Viterbi's algorithm. */
  function split(written: string): number[] {
    const word = written.normalize("NFKC").replaceAll("\u00AD", "");
    const best = [{ total: 0, pieces: [] as number[] }];
    for (let end = 1; end <= word.length; end++) {
      let [from, id, total] = [end - 1, UNKNOWN_ID, best[end - 1].total + UNKNOWN_LOG_PROBABILITY];
      for (let start = Math.max(0, end - LONGEST_PIECE); start < end; start++) {
        const piece = ids.get(word.slice(start, end));
        if (piece === undefined || best[start].total + logProbabilities[piece] <= total) continue;
        [from, id, total] = [start, piece, best[start].total + logProbabilities[piece]];
      }
      best.push({ total, pieces: [...best[from].pieces, id].slice(0, MAX_PIECES) });
    }
    return word ? best[word.length].pieces : [UNKNOWN_ID];
  }

  return {
    startId: START_ID,
    endId: END_ID,
    async piecesOf(words, areAttached) {
      const pieces: number[][] = [];
      for (const [index, word] of words.entries()) {
        const lead = areAttached?.[index] ? "" : WORD_START;
        const count = pieces.push(split(lead + word));
        if (count % WORDS_BETWEEN_YIELDS === 0) await yieldToEvents();
      }
      return pieces;
    },
    countPieces(word) {
      return Math.min(...[word, capitalised(word)].map((form) => split(WORD_START + form).length));
    },
  };
}
