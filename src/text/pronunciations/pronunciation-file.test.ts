import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { Dictionary } from "../../engine/tts/script/dictionary.ts";
import { FileError } from "../files/read-file.ts";
import { writePls } from "./pls.ts";
import {
  customDictionary,
  faultOf,
  MAX_ENTRIES,
  merged,
  readPronunciation,
} from "./pronunciation.ts";
import { readPronunciationFile, writePronunciationCsv } from "./pronunciation-file.ts";

const read = (text: string, encoding: BufferEncoding = "utf8") =>
  readPronunciationFile(Buffer.from(text, encoding));
const pls = (body: string) =>
  `<?xml version="1.0"?>\n<lexicon version="1.0" alphabet="ipa">\n${body}</lexicon>`;

const ENTRIES = [
  { word: "Zoë", notation: "letters", value: "zo ee", matchesCase: true },
  { word: "km/h", notation: "ipa", value: "klɪks" },
];

test.each([
  "word,pronunciation,match case\nZoë,zo ee,yes\nkm/h,/klɪks/,no\n",
  '\ufeffOur words;;\r\n;;\r\nCase sensitive;Say it as;WORD\r\nTRUE;"zo ee";Zoë\r\n;;\r\n;klɪks;km/h',
  "Grapheme\tAlias\tIPA\tMatch case\nZoë\tzo ee\t\tx\nkm/h\t\tklɪks",
  pls(`<lexeme><grapheme>Zoë</grapheme><alias>zo ee</alias></lexeme>
    <lexeme><grapheme>km/h</grapheme><alias>no</alias><phoneme prefer="true">klɪks</phoneme></lexeme>`),
])("reads %j, also as UTF-16", (text) => {
  expect(read(text)).toEqual({ entries: ENTRIES, notes: [] });
  expect(read(text, "utf16le").entries).toEqual(ENTRIES);
});

test("names each entry that is left out", () => {
  const { entries, notes } = read(
    pls(`<lexeme><grapheme>colour</grapheme><grapheme>color</grapheme><alias>culler</alias></lexeme>
    <lexeme role="w:VBD"><grapheme>read</grapheme><phoneme>ɹɛd</phoneme></lexeme>
    <lexeme><grapheme>a</grapheme><phoneme alphabet="x-sampa">eI</phoneme></lexeme>
    <lexeme><grapheme>b</grapheme><phoneme>B4</phoneme></lexeme>
    <lexeme><grapheme>color</grapheme><alias>collar</alias></lexeme>`),
  );
  expect(entries.map(({ word }) => word)).toEqual(["colour", "color"]);
  expect(notes).toEqual(
    [
      /Line 4.*one role/,
      /Line 5.*x-sampa/,
      /Line 6.*not an IPA symbol/,
      /Line 7.*already culler/,
    ].map((cause) => expect.stringMatching(cause)),
  );
});

test.each([
  ["a,b\n", /Start the table with "word" and "pronunciation"/],
  ["word,pronunciation\n", /no entry/],
  ["<speak>Hi</speak>", /PLS has <lexicon>/],
  [pls("<lexeme>"), /not well-formed XML.*line 3/],
  [pls(`${"<a>".repeat(100_000)}`), /nest too deep/],
  [`word,ipa\n${"a,a\n".repeat(MAX_ENTRIES + 1)}`, /limit is 4000/],
])("refuses file %#", (text, cause) => expect(() => read(text)).toThrow(cause));

const awkward = fc.string({
  unit: fc.constantFrom(..."aAé1 ,;\"'=+-@<&>/\t\n😀", "]]>"),
  maxLength: 6,
});
const ipa = fc.string({ unit: fc.constantFrom(..."aɪˈtʃ ") }).map((sounds) => `/${sounds}/`);
const entries = fc
  .array(fc.tuple(awkward, fc.oneof(awkward, ipa), fc.boolean()), { maxLength: 8 })
  .map((rows) =>
    merged(...rows.map((row) => readPronunciation(...row)).filter((entry) => !faultOf(entry))),
  )
  .filter(({ length }) => length > 0);

test.each([writePls, writePronunciationCsv])(
  "whatever %o exports is imported unchanged",
  (write) => {
    fc.assert(
      fc.property(
        entries,
        (all) => void expect(read(write(all))).toEqual({ entries: all, notes: [] }),
      ),
    );
  },
);

test("every entry is one that the service takes, and no cell is a formula", () => {
  fc.assert(
    fc.property(entries, (all) => {
      expect(() => new Dictionary(customDictionary(all))).not.toThrow();
      const { data } = Papa.parse<string[]>(writePronunciationCsv(all), { delimiter: "," });
      for (const cell of data.flat()) expect(cell).not.toMatch(/^\s*[=+\-@]/);
    }),
  );
});

test("a damaged file is read or refused, and nothing else", () => {
  const write = fc.constantFrom(writePls, writePronunciationCsv);
  fc.assert(
    fc.property(write, entries, fc.nat(), awkward, (format, all, at, put) => {
      const whole = format(all);
      const cut = at % whole.length;
      try {
        const { entries: kept } = read(whole.slice(0, cut) + put + whole.slice(cut + 2));
        expect(kept.filter(faultOf)).toEqual([]);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
      }
    }),
  );
});
