import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { normalise, normaliseWithOffsets } from "./normalise.ts";

// biome-ignore format: a table
const CASES: Record<string, [string, string][]> = {
  numbers: [
    ["-7 and 0.75", "minus seven and zero point seven five"],
    ["4,200,315", "four million two hundred thousand three hundred and fifteen"],
    ["2 500 000 or 1½ lbs., roughly", "two million five hundred thousand or one and a half pounds, roughly"],
    ["agent 007", "agent zero zero seven"],
    ["the 102nd floor", "the one hundred second floor"],
    ["2 3/4 cups and ½ tsp", "two and three quarters cups and one half teaspoon"],
    ["won 3-2", "won three to two"],
    ["v2.10.3", "version two point ten point three"],
    ["an A320", "an A three twenty"],
  ],
  "years and dates": [
    ["in 1905 and 2008", "in nineteen oh five and two thousand eight"],
    ["1500 people", "one thousand five hundred people"],
    ["the '60s, 1914–1918", "the sixties, nineteen fourteen to nineteen eighteen"],
    ["Sept. 3, 2021", "september third, twenty twenty one"],
    ["on the 9th of April 2019", "on the ninth of april twenty nineteen"],
    ["2024-02-29", "february twenty ninth twenty twenty four"],
    ["4/5/2010 or 24/5/2010", "april fifth twenty ten or the twenty fourth of may twenty ten"],
    ["44 B.C. was bad", "forty four BC was bad"],
  ],
  times: [
    ["at 6:05 p.m. Then sleep.", "at six oh five PM. Then sleep."],
    ["at 7 a.m. sharp", "at seven AM sharp"],
    ["9:00, 17:45 UTC", "nine o'clock, seventeen forty five UTC"],
    ["9am-5pm", "nine AM to five PM"],
  ],
  money: [
    ["$1.01, £0.30", "one dollar one cent, thirty pence"],
    ["€3,50 or 3,50 €", "three euros fifty cents or three euros fifty cents"],
    ["$2.5M", "two point five million dollars"],
    ["$5-$10/mo", "five to ten dollars per month"],
    ["a $20 bill", "a twenty dollar bill"],
  ],
  measures: [
    ["1 ft, 60 km/h", "one foot, sixty kilometers per hour"],
    ["-4°F", "minus four degrees Fahrenheit"],
    ["9.8 m/s²", "nine point eight meters per second squared"],
    ["10%-20%", "ten to twenty percent"],
    ["Top 10 In Town, 2 cups", "Top ten In Town, two cups"],
    ["a 5 km run", "a five kilometer run"],
    ["5 in 10 chose seat 4A", "five in ten chose seat four A"],
  ],
  "telephone numbers and addresses": [
    ["(415) 555-0132", "four one five, five five five, zero one three two"],
    ["Your PIN is 4821.", "Your PIN is four eight two one."],
    ["jo_7@example.org.", "jo underscore seven at example dot org."],
    ["see example.com/help,", "see example dot com slash help,"],
    ["221 N. Oak St., Salem, OR 97301", "two twenty one North Oak Street, Salem, Oregon, nine seven three zero one"],
  ],
  "signs, ranges and scores": [
    ["dose < 5 mg, x > 5", "dose less than five milligrams, x greater than five"],
    ["Age >= 18, x != 3", "Age at least eighteen, x is not equal to three"],
    ["I rate it 4/5.", "I rate it four out of five."],
    ["Rated 4.5/5 stars", "Rated four point five out of five stars"],
    ["Open Mon-Fri, 9-5", "Open monday to friday, nine to five"],
    ["5 T shirts, a * b, Jan to Mar", "five T shirts, a times b, january to march"],
    ["2/3 of bets had long odds", "two thirds of bets had long odds"],
    ["20~30 minutes", "twenty to thirty minutes"],
    ["10.000.000 in all", "ten million in all"],
    ["5\u20117\u202fkg", "five to seven kilograms"],
  ],
  "abbreviations and Roman numerals": [
    ["Dr. Lee lives on Pine Dr. in St. Paul", "doctor Lee lives on Pine Drive in saint Paul"],
    ["Elizabeth I of England, MCMXCIV", "Elizabeth the first of England, nineteen ninety four"],
    ["part iii of mt. fuji", "part three of mount fuji"],
    ["No. 5, e.g. this, etc.", "number five, for example this, et cetera."],
    ["Henry VIII, Chapter IV, World War I", "Henry the eighth, Chapter four, World War one"],
  ],
};

describe.each(Object.entries(CASES))("%s", (_, cases) => {
  test.each(cases)("%s", (written, spoken) => expect(normalise(written)).toBe(spoken));
});

test.each([
  "May I mix the part I like on a CD in DC?",
  "They may march in the sun, or sat in the rep's car.",
  "I said no. It's well-known (really!) and/… done.",
  "constructor 😀 你好 <b> ====",
])("leaves alone: %s", (text) => expect(normalise(text)).toBe(text));

test("a span keeps its marks and its place in the source", () => {
  expect(normaliseWithOffsets("😀 ($5 million), ok")).toEqual([
    { text: "😀", start: 0, end: 2 },
    { text: "(five million dollars),", start: 3, end: 16 },
    { text: "ok", start: 17, end: 19 },
  ]);
});

const fragments = fc.oneof(
  fc.constantFrom(
    ..."  $€%.,:-/@'°½x\n",
    ..."May Dr. St p.m. km in th IV com constructor".split(" "),
  ),
  fc.nat(3000).map(String),
  fc.string({ unit: "binary", maxLength: 3 }),
);

test("any text is covered in order, and no digit is left unread", () => {
  fc.assert(
    fc.property(fc.array(fragments, { maxLength: 30 }), (parts) => {
      const text = parts.join("");
      let at = 0;
      for (const token of normaliseWithOffsets(text)) {
        expect(token.start).toBeGreaterThanOrEqual(at);
        expect(text.slice(at, token.start).trim()).toBe("");
        expect(token.text).not.toMatch(/\d|undefined|NaN|^$/);
        at = token.end;
      }
      expect(text.slice(at).trim()).toBe("");
    }),
  );
});
