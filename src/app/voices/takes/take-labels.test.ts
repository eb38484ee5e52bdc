import { expect, test } from "vitest";
import { readPronunciation } from "../../../text/pronunciations/pronunciation.ts";
import { type Draft, NEUTRAL_SLIDERS } from "../draft.ts";
import { planTake } from "../take-plan.ts";
import { readVoices } from "../voice-list.ts";
import { differences } from "./take-labels.ts";

const [ann, bob] = readVoices({ subvoices: "Ann:0,Bob:1" });
const draft = { text: "I read two books.", voiceName: "", telephone: false, ...NEUTRAL_SLIDERS };
const first = planTake(draft, ann, []);

test.each<[Partial<Draft>, string[]]>([
  [{}, []],
  [{ ratePercent: 120, telephone: true }, ["rate 120%", "telephone"]],
  [{ text: "I read three books." }, ["“two” → “three”"]],
  [{ text: "I read books." }, ["“two” removed"]],
  [
    { text: '<speak>I <sub alias="red">read</sub> two books.</speak>' },
    ["“read” as red in one place"],
  ],
])("says what %j changes", (change, label) => {
  expect(differences(first, planTake({ ...draft, ...change }, ann, []))).toEqual(label);
});

test("names another voice and a new pronunciation", () => {
  const next = planTake(draft, bob, [readPronunciation("two", "/tu/")]);
  expect(differences(first, next)).toEqual(["voice Bob", "“two” as /tu/"]);
});
