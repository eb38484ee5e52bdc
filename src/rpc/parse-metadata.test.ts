import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMetadata } from "./parse-metadata.ts";

test("reads pairs as people type and paste them", () => {
  expect(parseMetadata(" Function-ID : 15:98 \r\n\r\nx-key=a=b\n")).toEqual([
    ["function-id", "15:98"],
    ["x-key", "a=b"],
  ]);
});

test.each([
  ["a: b\ns3cret", /line 2: write a pair/],
  ["function id: s3cret", /a name has only/],
  ["key-bin: s3cret", /-bin/],
  ["grpc-timeout: s3cret", /grpc-timeout is set by the connection/],
  ["key: s3cret…", /key needs a value in printable ASCII/],
  ["key:", /key needs a value/],
])("names the fault in %j, and never the value", (text, message) => {
  expect(() => parseMetadata(text)).toThrow(message);
  expect(() => parseMetadata(text)).not.toThrow(/s3cret/);
});

test("any text gives pairs that a request can carry unchanged, or names its line", () => {
  const part = fc.oneof(fc.stringMatching(/^[\w.-]+$/), fc.string({ unit: "binary" }));
  const line = fc.tuple(part, fc.constantFrom(":", ": ", "=", ""), part).map((all) => all.join(""));
  fc.assert(
    fc.property(fc.array(line, { maxLength: 3 }), (lines) => {
      let pairs: [string, string][];
      try {
        pairs = parseMetadata(lines.join("\n"));
      } catch (error) {
        return void expect(String(error)).toMatch(/Metadata, line \d+: /);
      }
      for (const pair of pairs) expect([...new Headers([pair])]).toEqual([pair]);
    }),
  );
});
