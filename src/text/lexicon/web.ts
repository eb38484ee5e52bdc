/** Endings that mark a bare name as a web address. */
export const TOP_LEVEL_DOMAINS: ReadonlySet<string> = new Set(
  `com org net edu gov mil int info biz io ai app dev co tv me xyz tech online cloud uk us ca au nz de
  fr es it nl se no fi dk ch pl ru cn jp kr in br mx eu ie`.split(/\s+/),
);

/** The marks of an address, by the name that they are read with. */
// biome-ignore format: a table
export const ADDRESS_MARKS: Readonly<Record<string, string>> = {
  ".": "dot", "@": "at", "/": "slash", ":": "colon", "-": "dash", _: "underscore", "+": "plus",
  "&": "ampersand", "?": "question mark", "=": "equals", "#": "hash", "%": "percent", "~": "tilde",
};
