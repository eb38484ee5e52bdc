import {
  keyOf,
  type Pronunciation,
  showPronunciation,
} from "../../../text/pronunciations/pronunciation.ts";
import { movedSliders, type TakePlan } from "../take-plan.ts";

/** A longer edit is not quoted. */
const QUOTED_CHARACTERS = 60;
const NAMED_ENTRIES = 3;

/** How a take differs from the plain voice: "rate 120%", "telephone". */
export function takeSettings({ draft }: TakePlan): string[] {
  const sliders = movedSliders(draft).map((slider) => slider.join(" "));
  return draft.telephone ? [...sliders, "telephone"] : sliders;
}

/** What `plan` changes from `earlier`: "voice John", "rate 120%", "“two” → “three”". */
export function differences(earlier: TakePlan, plan: TakePlan): string[] {
  const [before, after] = [earlier.draft, plan.draft];
  return [
    earlier.voice.name !== plan.voice.name && `voice ${plan.voice.title}`,
    ...movedSliders(after, before).map((slider) => slider.join(" ")),
    before.telephone !== after.telephone && (after.telephone ? "telephone" : "no telephone"),
    before.text !== after.text && describeEdit(before.text, after.text),
    ...describeEntries(earlier.entries, plan.entries),
  ].filter((change) => change !== false);
}

/** A first tag makes plain text SSML, which is no change worth naming. */
function withoutRoot(text: string): string {
  return text.replace(/<\/?speak[^<>]*>/g, "").replaceAll("&amp;", "&");
}

function describeEdit(before: string, after: string): string {
  const [old, now] = [before, after].map(
    (text): string[] => withoutRoot(text).match(/<[^<>]*>|[^\s<]+|<|\s+/g) ?? [],
  );
  let [head, tail] = [0, 0];
  const shorter = Math.min(old.length, now.length);
  while (head < shorter && old[head] === now[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const [removed, added] = [old, now].map((parts) =>
    parts
      .slice(head, parts.length - tail)
      .join("")
      .trim(),
  );
  const fix = /^[^\s<]*<(?:sub alias|phoneme alphabet="ipa" ph)="([^"]*)">([^<]*)<\/\w+>\S*$/.exec(
    added,
  );
  if (fix) return `“${fix[2]}” as ${added.includes("<sub ") ? fix[1] : `/${fix[1]}/`} in one place`;
  if (Math.max(removed.length, added.length) > QUOTED_CHARACTERS) return "other text";
  if (removed && added) return `“${removed}” → “${added}”`;
  if (removed || added) return added ? `“${added}” added` : `“${removed}” removed`;
  return "the text's layout";
}

function describeEntries(before: readonly Pronunciation[], after: readonly Pronunciation[]) {
  const [old, now] = [before, after].map(
    (entries) => new Map(entries.map((entry) => [keyOf(entry), showPronunciation(entry)])),
  );
  const changes = [
    ...after
      .filter((entry) => old.get(keyOf(entry)) !== now.get(keyOf(entry)))
      .map((entry) => `“${entry.word}” as ${showPronunciation(entry)}`),
    ...before.filter((entry) => !now.has(keyOf(entry))).map(({ word }) => `“${word}” as usual`),
  ];
  return changes.length > NAMED_ENTRIES ? [`${changes.length} pronunciations`] : changes;
}
