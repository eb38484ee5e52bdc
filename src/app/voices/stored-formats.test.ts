import { expect, test, vi } from "vitest";
import { customDictionary, readPronunciation } from "../../text/pronunciations/pronunciation.ts";
import { voiceDraft } from "./draft.ts";
import { pronunciations } from "./pronunciations.ts";

const stored = new Map<string, string>();
vi.stubGlobal("localStorage", {
  getItem: stored.get.bind(stored),
  setItem: stored.set.bind(stored),
});

test("reads version 1 of the dictionary, and refuses a newer one", async () => {
  const value = [
    { word: "Niamh", notation: "letters", value: "neev" },
    { word: "gif", notation: "ipa", value: "dʒˈɪf" },
  ];
  await pronunciations.prepareRestore({ version: 1, value })();
  expect(customDictionary(pronunciations.get())).toBe('Niamh  "neev",gif  dʒˈɪf');
  expect(() => pronunciations.prepareRestore({ version: 3, value })).toThrow(/Update Rivulet/);
});

test("reads version 1 of the draft", async () => {
  const value = {
    text: "Hi",
    voiceName: "Piper.john",
    ratePercent: 120,
    pitchHz: -5,
    volumeDb: 2,
    telephone: true,
  };
  await voiceDraft.prepareRestore({ version: 1, value })();
  expect(voiceDraft.get()).toEqual(value);
});

test("typed separators cannot start another entry", () => {
  const entries = [readPronunciation("a", 'ay",b  "bee'), readPronunciation("c", " /si/ ")];
  expect(customDictionary(entries)).toBe('a  "ay b bee",c  si');
});
