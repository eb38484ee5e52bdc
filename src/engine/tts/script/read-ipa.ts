import { parseIpa } from "../../../text/ipa.ts";
import { EngineError } from "../../engine-error.ts";

/** The phonemes of IPA that a user wrote. `origin` names its place in the request. */
export function readIpa(written: string, origin: string): string[] {
  const { phonemes, fault } = parseIpa(written);
  if (fault) throw new EngineError("invalid-input", `${origin} ${fault}`);
  return phonemes;
}
