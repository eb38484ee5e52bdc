import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { toRecognitionConfig } from "../../../client/recognition/recognition-config.ts";
import { FileError } from "../../../text/files/read-file.ts";
import { listenFor } from "../../../text/writer/listen-for.ts";
import { readVersioned } from "../../storage/stored-format.ts";
import { MAX_PHRASES, readEntry, vocabulary } from "./vocabulary.ts";
import { readVocabularyFile, writeVocabularyFile } from "./vocabulary-file.ts";

const read = (text: string) => readVocabularyFile(new TextEncoder().encode(text)).entries;
const SIOBHAN = { text: "Siobhan", soundsLike: ["shivon", "shiv awn"] };
const DOCKER = { text: "Docker", soundsLike: [] };

beforeEach(() => {
  vi.stubGlobal("localStorage", { setItem() {} });
  vocabulary.set([]);
});

test("a vocabulary of version 1 opens whole", () => {
  expect(readVersioned(vocabulary.format, { version: 1, value: ["Docker", "Smith, J."] })).toEqual([
    DOCKER,
    { text: "Smith, J.", soundsLike: [] },
  ]);
});

test("a new spelling of an entry keeps what it sounds like, and that goes into the call", () => {
  vocabulary.add("siobhan", " shivon ;Siobhan,, ");
  vocabulary.add("Siobhan", "shiv  awn");
  expect(vocabulary.get()).toEqual([SIOBHAN]);
  expect(toRecognitionConfig(listenFor({ vocabulary: vocabulary.get() }, {}))).toMatchObject({
    speechContexts: [{ phrases: ["Siobhan"], boost: 10 }],
    passage: { soundsLike: [{ phrase: "Siobhan", spellings: SIOBHAN.soundsLike }] },
  });
});

test("too many entries are refused, and none of them is added", () => {
  vocabulary.add("Docker");
  const many = Array.from({ length: MAX_PHRASES }, (_, index) => readEntry(`word ${index}`));
  expect(() => vocabulary.addAll(many)).toThrow("holds 1000 phrases, and this would make 1001");
  expect(vocabulary.get()).toEqual([DOCKER]);
});

test.each([
  ['Term;Sounds like\r\nSiobhan;"shivon; shiv awn"\r\n\r\nDocker;\r\n', [SIOBHAN, DOCKER]],
  ["Words\n\n- Docker\n", [DOCKER]],
])("reads %j", (text, entries) => {
  expect(read(text)).toEqual(entries);
});

test.each([
  ["\n \n", /empty|no phrases/],
  ["Siobhan,shivon\n", /Start the table with "phrase" and "sounds like"/],
  ['phrase,sounds like\nDocker,\nSiobhan,"a,b,c,d"\n', /Line 3: Give at most 3/],
])("refuses %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("what is exported is imported as it was", () => {
  const text = fc.string({ unit: fc.constantFrom(..."aÉ東 ,;\"'=-+|"), maxLength: 8 });
  const entry = fc.tuple(text, text).map(([a, b]) => readEntry(`${a}x`, b.replace(/[,;]/g, "")));
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1 }), (entries) => {
      expect(read(writeVocabularyFile(entries))).toEqual(entries);
    }),
  );
});

test("any text gives entries, or an error that names its fault", () => {
  const cell = fc.constantFrom("phrase", "sounds like", ",", "\n", '"', "a", " ", "\t");
  fc.assert(
    fc.property(fc.string({ unit: cell, maxLength: 14 }), (text) => {
      try {
        return read(text).length > 0;
      } catch (error) {
        return error instanceof FileError;
      }
    }),
  );
});

test("a table that has lost its phrases is not taken for a list of them", () => {
  for (const heading of ["Sounds like", '"sounds_like"', "Spoken form", "PRONUNCIATIONS"]) {
    expect(() => read(`${heading}\nshivon\n`)).toThrow('Start the table with "phrase"');
  }
});
