import { readFile } from "node:fs/promises";
import type { Recipe } from "./recipe.ts";
import { TEXT_RECIPES } from "./text/text-recipes.ts";

/** For sources that the engine loads as they are. */
const copy: Recipe = async (sources) => {
  const files: Record<string, Uint8Array> = {};
  for (const [name, path] of Object.entries(sources)) files[name] = await readFile(path);
  return files;
};

/** By the name that the catalog uses. */
export const RECIPES: Readonly<Record<string, Recipe>> = {
  copy,
  ...TEXT_RECIPES,
};
