import { escapeAttribute, escapeXml } from "../../../text/escape-xml.ts";
import type { Pronunciation } from "../../../text/pronunciations/pronunciation.ts";
import type { SpokenWord } from "../../../text/spoken-tokens.ts";
import { insertTag, type TagTemplate } from "../editor/insert-tag.ts";

type Said = Pick<Pronunciation, "notation" | "value">;

/** So many words on each side are heard with a fix. */
const WORDS_AROUND = 3;

function tagFor({ notation, value }: Said): Required<TagTemplate> {
  const [label, attribute] =
    notation === "ipa" ? ["phoneme", 'alphabet="ipa" ph'] : ["sub", "alias"];
  return {
    label,
    open: `<${label} ${attribute}="${escapeAttribute(value)}">`,
    close: `</${label}>`,
  };
}

/** SSML that says a word in the new way, between its neighbours if it has any. */
export function trialScript(entry: Pronunciation, words: readonly SpokenWord[], index: number) {
  const plain = (part: readonly SpokenWord[]) => part.map(({ text }) => escapeXml(text));
  const { open, close } = tagFor(entry);
  const parts = [
    ...plain(words.slice(Math.max(0, index - WORDS_AROUND), index)),
    open + escapeXml(entry.word) + close,
    ...plain(words.slice(index + 1, index + 1 + WORDS_AROUND)),
  ];
  return `<speak>${parts.join(" ")}</speak>`;
}

/** `text` with a tag that changes only `word`, which is one of the `words` that it was read as. */
export function fixInPlace(
  text: string,
  words: readonly SpokenWord[],
  word: SpokenWord,
  said: Said,
): string {
  const kin = words.filter(({ start }) => start === word.start);
  const { start, end } = word;
  // These tags hold only text, so an earlier one gives way.
  const opening = /<(?:sub|phoneme|say-as)\s[^<>]*>$/.exec(text.slice(0, start))?.[0] ?? "";
  const closing = /^<\/(?:sub|phoneme|say-as)\s*>/.exec(text.slice(end))?.[0] ?? "";
  const written = text.slice(start, end);
  if (opening && closing) {
    const { open, close } = tagFor(withKin(kin, word, said));
    const [head, tail] = [text.slice(0, start - opening.length), text.slice(end + closing.length)];
    return head + open + written + close + tail;
  }
  const twins = kin.filter((other) => other.text === word.text);
  const own = [...written.matchAll(/<[^<>]*>|&#?\w+;|[\p{L}\p{M}]+(?:['’]\p{L}+)*/gu)]
    .filter(([found]) => found.replaceAll("’", "'") === word.text)
    .at(twins.indexOf(word));
  if (own) {
    const from = start + own.index;
    return insertTag(text, from, from + own[0].length, tagFor(said)).text;
  }
  // The word is not written out, as "dollars" is not in "$5.", so all of its source is replaced.
  const bare = written.replace(/<[^<>]*>/g, "");
  const [, lead, core, marks] = /^([("“‘']*)(.*?)([,.:!?)"”’']*)$/s.exec(bare) ?? [];
  const tags = written.match(/<[^<>]*>/g)?.join("") ?? "";
  const tidy = text.slice(0, start) + lead + core + marks + tags + text.slice(end);
  const from = start + lead.length;
  return insertTag(tidy, from, from + core.length, tagFor(withKin(kin, word, said))).text;
}

/** How all the words from one source are said, when `word` among them is changed. */
function withKin(kin: readonly SpokenWord[], word: SpokenWord, said: Said): Said {
  const asRead = ({ text, phonemes }: SpokenWord) =>
    said.notation === "ipa" ? phonemes.map(({ ipa }) => ipa).join("") : text;
  return {
    ...said,
    value: kin.map((each) => (each === word ? said.value : asRead(each))).join(" "),
  };
}
