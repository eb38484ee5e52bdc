import * as v from "valibot";
import { RecordStore } from "../../storage/record-store.ts";
import { Draft } from "../draft.ts";

/** Each with its voice and settings, by the name that the user gave it. */
export const savedScripts = new RecordStore({
  name: "voice-scripts",
  version: 1,
  parse: v.parser(Draft),
});
