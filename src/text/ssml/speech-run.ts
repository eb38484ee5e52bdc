import type { Prosody } from "./prosody.ts";

/** A range of the request's text, in UTF-16 code units. `end` is exclusive. */
export interface SourceSpan {
  readonly start: number;
  readonly end: number;
}

/** Text that is still to be normalised. White space is as written. */
export interface TextRun {
  readonly kind: "text";
  readonly text: string;
  readonly prosody: Prosody;
  /** Where `text.slice(from, to)` came from. All of a `<sub>` or `<say-as>` has one span. */
  sourceSpan(from: number, to: number): SourceSpan;
}

/** Words whose pronunciation is given. */
export interface PhonemeRun extends SourceSpan {
  readonly kind: "phoneme";
  readonly text: string;
  readonly ipa: string;
  readonly prosody: Prosody;
}

export type SpeechRun =
  | TextRun
  | PhonemeRun
  | { readonly kind: "break"; readonly ms: number }
  /** An edge of `<s>` or `<p>`. Never first or last, and never two in a row. */
  | { readonly kind: "boundary"; readonly of: "sentence" | "paragraph" };
