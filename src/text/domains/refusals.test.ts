import { expect, test } from "vitest";
import { withoutRefusals } from "./refusals.ts";

test.each([
  ["don't pay my credit card", ""],
  ["No, please DON’T send it.", ""],
  ["I do not want to transfer money", ""],
  ["there's no need to book a table", ""],
  ["don't pay the card, just show my balance", "just show my balance"],
  ["don't forget to pay my card", undefined],
  ["I don't know my balance", undefined],
  ["why don't you pay my card", undefined],
  ["never mind the latte", undefined],
  ["my card does not work", undefined],
])("%j leaves %j", (text, rest) => expect(withoutRefusals(text)).toBe(rest));
