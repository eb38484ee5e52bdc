import * as v from "valibot";
import type { Example } from "../../text/domains/example.ts";
import type { SuiteCase } from "../../text/domains/suite.ts";
import { Preference } from "../storage/preference.ts";
import { RecordStore } from "../storage/record-store.ts";

const label = v.string();

/** The examples of each of the user's domains, by its name. */
export const savedDomains = new RecordStore<readonly Example[]>({
  name: "domains",
  version: 1,
  parse: v.parser(
    v.array(
      v.object({
        text: v.string(),
        intent: label,
        slots: v.array(v.object({ label, start: v.number(), end: v.number() })),
      }),
    ),
  ),
});

/** The cases that are pinned for each domain, built-in ones too. The detector's name is empty. */
export const savedSuites = new RecordStore<readonly SuiteCase[]>({
  name: "suites",
  version: 1,
  parse: v.parser(
    v.array(
      v.object({
        text: v.string(),
        domain: label,
        previousIntent: v.optional(label),
        intent: label,
        slots: v.optional(v.array(v.object({ label, value: v.string() }))),
      }),
    ),
  ),
});

/** The domain that the page opens with. One of the user's may have the name of a server's. */
export const chosenDomain = new Preference(
  {
    name: "playground",
    version: 1,
    parse: v.parser(v.object({ name: label, isOwn: v.boolean() })),
  },
  { name: "", isOwn: false },
);
