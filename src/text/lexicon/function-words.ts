/** Words that start a noun phrase. */
export const DETERMINERS: ReadonlySet<string> = new Set(
  "a an the this that these those my your his her its our their no any some each every".split(" "),
);

/** Words that are never a name, nor the noun that a number counts. */
export const FUNCTION_WORDS: ReadonlySet<string> = new Set([
  ...DETERMINERS,
  ...`i you he she it we they me him us them who what which when where why how and or but so if as
  because than then not at by for from in into of off on out to up with about after before until is
  are was were be been am has have had do does did will would can could shall should may might must
  here there now today tomorrow tonight yesterday please said says i'm i'll it's`.split(/\s+/),
]);
