/** As many as tokens.css defines. */
const HUE_COUNT = 6;
const ENTITY_HUES = ["PER", "LOC", "ORG", "MISC"];

/** The hues in turn, for things that are numbered. A negative index counts from the last. */
export function hueAt(index: number): number {
  return ((index % HUE_COUNT) + HUE_COUNT) % HUE_COUNT;
}

/** A value for `data-hue`, which sets `--hue-text` and `--hue-soft`. A name keeps its hue. */
export function hueOf(name: string): number {
  if (ENTITY_HUES.includes(name)) return ENTITY_HUES.indexOf(name);
  let hash = 0;
  for (let index = 0; index < name.length; index++) {
    hash = (hash * 31 + name.charCodeAt(index)) % 65_521;
  }
  return hash % HUE_COUNT;
}
