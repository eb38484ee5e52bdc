import type { Pass, Recogniser } from "../recogniser.ts";
import { contextOf, extendTail, type Tail } from "./context.ts";
import { coverSpeech } from "./cover-speech.ts";
import type { Listener } from "./decode-in-context.ts";
import { durationMsOf, type Hearing, retimed, shifted, sliceOf } from "./hearing.ts";
import type { Shortened } from "./shorten-pauses.ts";
import { type LanguagePart, splitLanguages } from "./split-languages.ts";

export interface SegmentListener extends Listener {
  /** Set where each sentence is to get its own language. */
  readonly detectLanguage: Recogniser["detectLanguage"];
}

/** A segment that has been decoded, and is not yet part of its passage. */
export interface Decoded {
  readonly audio: Shortened;
  /** One for each language that it was spoken in. Times are those of `audio`. */
  readonly parts: readonly { readonly hearing: Hearing; readonly endMs: number }[];
  /** The passage's tail with this segment in it. */
  readonly tail: Tail | undefined;
  readonly workMs: number;
}

/** Decodes a segment behind the passage's tail. */
export async function decodeSegment(
  listener: SegmentListener,
  audio: Shortened,
  { work, draft }: Pick<Pass, "work" | "draft">,
  tailBefore: Tail | undefined,
): Promise<Decoded> {
  const startedMs = performance.now();
  let tail = tailBefore;
  // A translation's tail has the language of its text, which says nothing of the speech.
  const lastSpoken = listener.translates ? undefined : tail?.language;
  const spans: LanguagePart[] = listener.detectLanguage
    ? await splitLanguages(listener.detectLanguage, audio.samples, lastSpoken, work)
    : [{ startMs: 0, endMs: durationMsOf(audio.samples) }];
  const parts = [];
  for (const { language, startMs, endMs } of spans) {
    const samples = sliceOf(audio.samples, { startMs, endMs });
    const isSameLanguage = !language || language === tail?.language;
    const context = isSameLanguage ? contextOf(tail, samples) : undefined;
    const hearing = await coverSpeech(listener, samples, {
      work,
      isFinal: true,
      draft,
      language,
      context,
    });
    tail = extendTail(tail, samples, hearing);
    parts.push({ hearing: retimed(hearing, (times) => shifted(times, startMs)), endMs });
  }
  return { audio, parts, tail, workMs: performance.now() - startedMs };
}
