const NAMES = {
  text: [
    "text",
    "utterance",
    "sentence",
    "query",
    "example",
    "phrase",
    "trainingphrase",
    "question",
  ],
  intent: ["intent", "intentname", "intentlabel", "label", "class", "category"],
  slots: ["slot", "entity", "entities"],
} as const;

/** Where a table's header or a row's keys name the field, or -1. Case and plurals do not matter. */
export function findField(names: readonly string[], field: keyof typeof NAMES): number {
  const plain = names.map((name) => name.toLowerCase().replace(/[^a-z0-9]/g, ""));
  for (const wanted of NAMES[field]) {
    const index = plain.findIndex((name) => name === wanted || name === `${wanted}s`);
    if (index >= 0) return index;
  }
  return -1;
}
