import { parseXml, XmlElement, XmlError, XmlProcessingInstruction } from "@rgrove/parse-xml";
import { escapeXml } from "../escape-xml.ts";
import { FileError } from "../files/read-file.ts";
import { readPhonemes } from "../ssml/phonemes.ts";
import { AttributeError } from "../ssml/ssml-error.ts";
import { type Pronunciation, readPronunciation } from "./pronunciation.ts";

/** An entry of a file with its line, or why the one on that line cannot be used. */
export type FileEntry = { readonly line: number } & (
  | { readonly entry: Pronunciation }
  | { readonly fault: string }
);

/** Other vendors match case, and "US" must not catch "us". A word in small letters is any. */
const matchesCaseInPls = (word: string) => word !== word.toLowerCase();

/** A W3C Pronunciation Lexicon. Other programs skip the instruction that says how case is matched. */
export function writePls(entries: readonly Pronunciation[]): string {
  const lexemes = entries.map(({ word, notation, value, matchesCase = false }) => {
    const tag = notation === "ipa" ? "phoneme" : "alias";
    const rule = matchesCase ? "<?rivulet match-case?>" : "<?rivulet any-case?>";
    const said = `<${tag}>${escapeXml(value)}</${tag}>`;
    const note = matchesCase === matchesCaseInPls(word) ? "" : rule;
    return `  <lexeme><grapheme>${escapeXml(word)}</grapheme>${said}${note}</lexeme>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>
<lexicon version="1.0" xmlns="http://www.w3.org/2005/01/pronunciation-lexicon" alphabet="ipa" xml:lang="en-US">
${lexemes.join("")}</lexicon>
`;
}

export function readPls(text: string): FileEntry[] {
  const lexicon = parseLexicon(text);
  let [line, counted] = [1, 0];
  return childrenNamed(lexicon, "lexeme").flatMap((lexeme) => {
    line += text.slice(counted, lexeme.start).split("\n").length - 1;
    counted = lexeme.start;
    return readLexeme(lexeme, lexicon.attributes.alphabet).map((each) => ({ ...each, line }));
  });
}

function parseLexicon(text: string): XmlElement {
  try {
    // XML allows nothing before its declaration, not even the blank line that an editor may leave.
    const xml = text.replace(/^\s+<\?xml\s[^<>]*>/, (prolog) => prolog.replace(/\S/g, " "));
    const root = parseXml(xml, { includeOffsets: true }).root as XmlElement;
    if (localName(root) === "lexicon") return root;
    throw new FileError(`This XML starts with <${root.name.slice(0, 40)}>. PLS has <lexicon>.`);
  } catch (error) {
    if (error instanceof RangeError) throw new FileError("The tags nest too deep for PLS.");
    if (!(error instanceof XmlError)) throw error;
    throw new FileError(`The file is not well-formed XML: ${error.message.split("\n")[0]}.`);
  }
}

function readLexeme(lexeme: XmlElement, usualAlphabet = "ipa") {
  const words = childrenNamed(lexeme, "grapheme").map(({ text }) => text.trim());
  const choices = childrenNamed(lexeme, "phoneme", "alias");
  const said = choices.find(({ attributes }) => attributes.prefer === "true") ?? choices.at(0);
  if (words.length === 0) return [{ fault: "The <lexeme> has no <grapheme>." }];
  const shown = `"${words[0].slice(0, 40)}"`;
  if (!said) return [{ fault: `${shown} has no <phoneme> or <alias>.` }];
  if (lexeme.attributes.role) {
    return [{ fault: `${shown} is only for one role, and an entry holds everywhere.` }];
  }
  const rule = lexeme.children.find(
    (node): node is XmlProcessingInstruction =>
      node instanceof XmlProcessingInstruction && node.name === "rivulet",
  );
  try {
    const notation = localName(said) === "alias" ? "letters" : "ipa";
    const alphabet = said.attributes.alphabet ?? usualAlphabet;
    const value = notation === "ipa" ? readPhonemes(said.text, alphabet) : said.text;
    return words.map((word) => {
      const matchesCase = rule ? rule.content === "match-case" : matchesCaseInPls(word);
      return { entry: readPronunciation(word, value, matchesCase, notation) };
    });
  } catch (error) {
    if (!(error instanceof AttributeError)) throw error;
    return [{ fault: `For ${shown}, ${error.message}` }];
  }
}

const localName = ({ name }: XmlElement) => name.slice(name.indexOf(":") + 1).toLowerCase();

function childrenNamed(parent: XmlElement, ...names: string[]): XmlElement[] {
  return parent.children.filter(
    (node): node is XmlElement => node instanceof XmlElement && names.includes(localName(node)),
  );
}
