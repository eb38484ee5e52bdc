import { readFile } from "node:fs/promises";
import type { Recipe } from "./recipe.ts";
import { TEXT_RECIPES } from "./text/text-recipes.ts";
import { buildKokoro } from "./voices/kokoro.ts";
import { buildPiper } from "./voices/piper.ts";
import { buildWav2vec2 } from "./wav2vec2/wav2vec2.ts";
import { buildWhisper } from "./whisper/whisper.ts";

/** For sources that the engine loads as they are. */
const copy: Recipe = async (sources) => {
  const files: Record<string, Uint8Array> = {};
  for (const [name, path] of Object.entries(sources)) files[name] = await readFile(path);
  return files;
};

/** By the name that the catalog uses. */
export const RECIPES: Readonly<Record<string, Recipe>> = {
  copy,
  kokoro: buildKokoro,
  piper: buildPiper,
  wav2vec2: buildWav2vec2,
  ...TEXT_RECIPES,
  whisper: buildWhisper,
};
