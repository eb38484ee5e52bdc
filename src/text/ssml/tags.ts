/** Each tag that has an effect, with its attributes. */
export const SSML_TAGS: Readonly<Record<string, readonly string[]>> = {
  p: [],
  s: [],
  prosody: ["rate", "pitch", "volume", "emotion", "contour", "range", "duration"],
  emphasis: ["level"],
  break: ["time", "strength"],
  phoneme: ["ph", "alphabet", "type"],
  sub: ["alias"],
  "say-as": ["interpret-as", "format", "detail", "language"],
  voice: [
    "name",
    "gender",
    "language",
    "languages",
    "age",
    "variant",
    "required",
    "ordering",
    "effect",
  ],
  lang: ["onlangfailure"],
  mark: ["name"],
  bookmark: ["mark"],
};

/** Tags of the W3C's and of vendors' SSML that only hold text. So does any tag with a prefix. */
const TRANSPARENT_TAGS =
  "audio w token lookup par seq media paragraph sentence express-as voice-transformation".split(
    " ",
  );

/** What these hold is about the document, and is not spoken. */
export const SILENT_TAGS = ["desc", "meta", "metadata", "lexicon"];

export function isSsmlTag(name: string): boolean {
  return (
    Object.hasOwn(SSML_TAGS, name) ||
    TRANSPARENT_TAGS.includes(name) ||
    SILENT_TAGS.includes(name) ||
    /^[a-z]+:[a-z]/i.test(name)
  );
}
