import {
  answers,
  entities,
  intents,
  punctuation,
  sentenceEncoder,
  sentiment,
} from "./encoder-recipes.ts";
import { t5 } from "./t5.ts";

export const TEXT_RECIPES = {
  sentenceEncoder,
  intents,
  punctuation,
  entities,
  answers,
  sentiment,
  t5,
};
