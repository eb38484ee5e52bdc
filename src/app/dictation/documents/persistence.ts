import * as v from "valibot";
import { Preference } from "../../storage/preference.ts";
import { notify } from "../notices.ts";

/** Most browsers decide by themselves, and would refuse on every visit. Once is enough to say so. */
const hasWarned = new Preference(
  { name: "eviction-warning", version: 1, parse: v.parser(v.boolean()) },
  false,
);
let hasAsked = false;

/** Asks the browser, once in a visit, not to evict the documents when the disk runs low. */
export async function askToKeepDocuments(): Promise<void> {
  if (hasAsked) return;
  hasAsked = true;
  const isKept = await navigator.storage?.persist?.().catch(() => false);
  if (isKept || hasWarned.get()) return;
  hasWarned.set(true);
  notify("persistence", {
    tone: "info",
    message:
      "This browser did not agree to keep your documents for good, and may clear them when space runs low. " +
      "Install or bookmark Rivulet, or back them up in Settings.",
  });
}
