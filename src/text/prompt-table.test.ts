import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { FileError } from "./files/read-file.ts";
import { PROMPT_LIMITS, readPromptTable } from "./prompt-table.ts";

const read = (text: string, encoding: BufferEncoding = "utf8") =>
  readPromptTable(Buffer.from(text, encoding));

test.each<[string, BufferEncoding]>([
  ['name,text\nhello,"Hi, Zoë"\nbye,Bye\n', "utf8"],
  ["Phone menu;\r\n;\r\nTEXT;File name\r\nHi, Zoë;hello.wav\r\n;\r\nBye;bye", "latin1"],
  ["\ufeffid\tprompt\tnotes\nhello\tHi, Zoë\tnew\nbye\tBye\n", "utf16le"],
  ['name, text\nhello, "Hi, Zoë"\nname, text\nbye, Bye', "utf8"],
])("reads %j in %s", (text, encoding) => {
  expect(read(text, encoding).prompts).toMatchObject([
    { name: "hello", text: "Hi, Zoë" },
    { name: "bye", text: "Bye" },
  ]);
});

test.each([
  ["hello,Hi", /Start the table with "name" and "text"/],
  ["name,text\n", /no prompts/],
  ["name,text\na,Hi, you", /Line 2: The row has 3 cells/],
  ['name,text\na,"two\nlines"\nb,"open', /Line 4: A quote is not closed/],
  ["name,text\na,Hi\nA,Ho", /Line 3: The name "A" is also on line 2/],
  ["name,text\na,\n", /Line 2: "a" has no text/],
  ["name,text\na,<speak>Hi", /Line 2: The SSML of "a"/],
  [`name,text\n${"a,b\n".repeat(PROMPT_LIMITS.rows + 1)}`, /limits are 2000 and 100000/],
])("refuses table %#", (text, cause) => expect(() => read(text)).toThrow(cause));

test("any name becomes a plain file name, or is refused", () => {
  const name = fc.string({
    unit: fc.constantFrom(...'a./\\: \n"\u202e', "..", "CON", "__proto__"),
  });
  fc.assert(
    fc.property(fc.array(name, { minLength: 1, maxLength: 3 }), (names) => {
      try {
        const data = names.map((each) => [each, "Hi"]);
        for (const prompt of read(Papa.unparse({ fields: ["name", "text"], data })).prompts) {
          expect(prompt.name).not.toMatch(/[/\\:"\p{C}]|^[. ]|[. ]$|^CON(?:$|\.)|^$/u);
        }
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
      }
    }),
  );
});
