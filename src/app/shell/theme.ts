import * as v from "valibot";
import { Preference } from "../storage/preference.ts";

const Theme = v.picklist(["system", "light", "dark"]);

export const theme = new Preference(
  { name: "theme", version: 1, parse: v.parser(Theme) },
  "system",
);
