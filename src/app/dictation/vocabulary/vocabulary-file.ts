import { isHeading, readColumns, writeCsv } from "../../../text/files/columns.ts";
import { FileError, readText } from "../../../text/files/read-file.ts";
import { errorMessage } from "../../ui/error-message.ts";
import { type Entry, readEntry } from "./vocabulary.ts";

const HEADINGS = {
  phrase: ["phrase", "word", "term", "name"],
  soundsLike: ["sounds like", "spoken form", "pronunciation"],
};

/** A table with a header, or a plain list with a phrase on each line. The notes say what was guessed. */
export function readVocabularyFile(bytes: Uint8Array): { entries: Entry[]; notes: string[] } {
  const { text, notes } = readText(bytes);
  const [firstLine] = text.trimStart().split("\n", 1);
  // Spellings without their phrases are a table that lacks a column, not a list.
  const isTable = /[,;\t|]/.test(text) || isHeading(firstLine, HEADINGS.soundsLike);
  const rows = isTable ? readColumns(text, HEADINGS) : readList(text);
  if (rows.length === 0) throw new FileError("The file has no phrases.");
  const entries = rows.map(({ line, phrase, soundsLike }) => {
    try {
      return readEntry(phrase, soundsLike);
    } catch (refusal) {
      throw new FileError(`Line ${line}: ${errorMessage(refusal)}`);
    }
  });
  return { entries, notes };
}

function readList(text: string) {
  return text
    .split("\n")
    .map((written, index) => {
      const phrase = written.trim().replace(/^"(.*)"$|^[-*•] +/, "$1");
      return { line: index + 1, phrase, soundsLike: "" };
    })
    .filter(({ phrase }) => phrase !== "")
    .filter(
      ({ phrase }, index) =>
        index > 0 || !HEADINGS.phrase.includes(phrase.toLowerCase().replace(/s$/, "")),
    );
}

export function writeVocabularyFile(entries: readonly Entry[]): string {
  return writeCsv(
    [HEADINGS.phrase[0], HEADINGS.soundsLike[0]],
    entries.map(({ text, soundsLike }) => [text, soundsLike.join(", ")]),
  );
}
