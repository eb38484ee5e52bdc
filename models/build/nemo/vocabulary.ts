import { ModelFault } from "../model-fault.ts";

const BLANK = "<blk>";

/** The tokens of `vocab.txt` by their ids, with a space for `▁`, and without the blank. */
export function parseVocabulary(text: string): string[] {
  const tokens: string[] = [];
  const lines = text.split(/\r?\n/);
  for (const [index, line] of lines.entries()) {
    if (line.trim() === "") continue;
    // Cut from the end, since the token itself may be a space.
    const bare = line.trimEnd();
    const cut = Math.max(bare.lastIndexOf(" "), bare.lastIndexOf("\t"));
    const id = bare.slice(cut + 1);
    if (cut < 0 || !/^\d+$/.test(id) || Number(id) >= lines.length) {
      throw new ModelFault(`Line ${index + 1} of vocab.txt is not a token, a space and its id.`);
    }
    if (Number(id) in tokens) throw new ModelFault(`vocab.txt has the id ${id} twice.`);
    tokens[Number(id)] = bare.slice(0, cut).replaceAll("▁", " ") || " ";
  }
  const gap = tokens.findIndex((_, id) => !(id in tokens));
  if (gap >= 0) throw new ModelFault(`vocab.txt has no token with the id ${gap}.`);
  if (tokens.at(-1) === BLANK) tokens.pop();
  if (tokens.includes(BLANK)) throw new ModelFault(`${BLANK} must be the last token of vocab.txt.`);
  if (tokens.length === 0) throw new ModelFault("vocab.txt is empty.");
  return tokens;
}
