import { parseXml, XmlElement } from "@rgrove/parse-xml";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { toDocx } from "./docx.ts";
import { speechTurns, toRttm } from "./rttm.ts";
import { toParagraphs, toTurns } from "./turns.ts";

const saidBy = (speaker: string, text: string, fromMs: number) =>
  text.split(" ").map((word, i) => {
    const startMs = fromMs + 500 * i;
    return { text: word, speaker, startMs, endMs: startMs + 500 };
  });

const WORDS = [
  ...saidBy("Ann Lee", "Well.", 0),
  ...saidBy("Ann Lee", "Shall we?", 3_000),
  ...saidBy("Bo", "Yes.", 3_723_000),
];

function paragraphsOf(docx: Uint8Array): string[] {
  const xml = parseXml(strFromU8(unzipSync(docx)["word/document.xml"]));
  const [body] = xml.root?.children ?? [];
  return body instanceof XmlElement ? body.children.map((each) => (each as XmlElement).text) : [];
}

test("a turn lasts until somebody else speaks", () => {
  expect(toTurns(WORDS)).toEqual([
    { speaker: "Ann Lee", text: "Well. Shall we?", startMs: 0, endMs: 4_000 },
    { speaker: "Bo", text: "Yes.", startMs: 3_723_000, endMs: 3_723_500 },
  ]);
});

test("RTTM leaves out long pauses, and keeps each name in one field", () => {
  expect(toRttm(speechTurns(WORDS), "first\ttalk")).toBe(
    "SPEAKER first_talk 1 0.000 0.500 <NA> <NA> Ann_Lee <NA> <NA>\n" +
      "SPEAKER first_talk 1 3.000 1.000 <NA> <NA> Ann_Lee <NA> <NA>\n" +
      "SPEAKER first_talk 1 3723.000 0.500 <NA> <NA> Bo <NA> <NA>\n",
  );
});

test("a Word document has the title, and each turn under its speaker and time", () => {
  expect(paragraphsOf(toDocx("Talk", toParagraphs(WORDS)))).toEqual([
    "Talk",
    "Ann Lee (0:00)",
    "Well. Shall we?",
    "Bo (1:02:03)",
    "Yes.",
  ]);
});

test("a long turn is cut at a sentence's end, and named once", () => {
  const sentence = `${"word ".repeat(49)}end.`;
  const paragraphs = toParagraphs(saidBy("Ann", [sentence, sentence, sentence].join(" "), 0));
  expect(paragraphs).toMatchObject([
    { speaker: "Ann", text: `${sentence} ${sentence}` },
    { speaker: undefined, text: sentence },
  ]);
});

test("any text stays text in a Word document", () => {
  const text = fc.string({ unit: fc.constantFrom(..."<>&\"'/w:p ]é語"), minLength: 1 });
  fc.assert(
    fc.property(text, text, (speaker, said) => {
      expect(paragraphsOf(toDocx("", [{ speaker, text: said }]))).toEqual([speaker, said]);
    }),
  );
});
