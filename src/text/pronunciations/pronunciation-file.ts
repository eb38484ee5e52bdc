import { readColumns, writeCsv } from "../files/columns.ts";
import { FileError, readText } from "../files/read-file.ts";
import { type FileEntry, readPls } from "./pls.ts";
import {
  faultOf,
  keyOf,
  MAX_ENTRIES,
  type Pronunciation,
  readPronunciation,
  showPronunciation,
} from "./pronunciation.ts";

const IPA_HEADINGS = ["ipa", "phoneme"];
const HEADINGS = {
  word: ["word", "grapheme", "term", "phrase", "text", "name"],
  value: ["pronunciation", "say it as", "sounds like", "respelling", "alias", ...IPA_HEADINGS],
  ipa: IPA_HEADINGS,
  matchCase: ["match case", "case sensitive"],
};

/** The entries of a PLS or CSV file. The notes name each one that was left out, and why. */
export function readPronunciationFile(bytes: Uint8Array) {
  const { text, notes } = readText(bytes);
  const found = /^\s*<[?!\w]/.test(text) ? readPls(text) : readTable(text);
  if (found.length > MAX_ENTRIES) {
    throw new FileError(`The file has ${found.length} entries. The limit is ${MAX_ENTRIES}.`);
  }
  const entries = new Map<string, Pronunciation>();
  for (const each of found) {
    const fault =
      "fault" in each ? each.fault : (faultOf(each.entry) ?? clash(each.entry, entries));
    if (fault) notes.push(`Line ${each.line} was left out. ${fault}`);
    else if ("entry" in each) entries.set(keyOf(each.entry), each.entry);
  }
  if (entries.size === 0)
    throw new FileError(`The file has no entry to use. ${notes[0] ?? ""}`.trim());
  return { entries: [...entries.values()], notes };
}

function clash(entry: Pronunciation, earlier: ReadonlyMap<string, Pronunciation>) {
  const other = showPronunciation(earlier.get(keyOf(entry)) ?? entry);
  return other === showPronunciation(entry) ? undefined : `"${entry.word}" is already ${other}.`;
}

function readTable(text: string): FileEntry[] {
  return readColumns(text, HEADINGS).map(({ line, word, value, ipa, matchCase }) => {
    const matchesCase = /^(?:yes|y|true|1|x)$/i.test(matchCase);
    if (!matchesCase && !/^(?:no|n|false|0|)$/i.test(matchCase)) {
      return { line, fault: `"Match case" is "${matchCase.slice(0, 40)}". Write yes or no.` };
    }
    return { line, entry: readPronunciation(word, ipa ? `/${ipa}/` : value, matchesCase) };
  });
}

export function writePronunciationCsv(entries: readonly Pronunciation[]): string {
  return writeCsv(
    ["word", "pronunciation", "match case"],
    entries.map((entry) => [
      entry.word,
      showPronunciation(entry),
      entry.matchesCase ? "yes" : "no",
    ]),
  );
}
