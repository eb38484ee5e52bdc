import { closingMark } from "../../text/joins.ts";
import type { Work } from "../scheduler.ts";
import type { Transcribe } from "./recogniser.ts";

/** Adds marks and capitals to the finals of a model that writes none, reading on from the context. */
export function punctuated(
  transcribe: Transcribe,
  punctuate: (words: string[], work: Work) => Promise<string[]>,
): Transcribe {
  return async (samples, pass) => {
    // The context only serves to find the punctuation before these words, and its text is enough.
    const transcript = await transcribe(samples, { ...pass, context: undefined });
    if (!pass.isFinal || transcript.language !== "en") return transcript;
    const before = pass.context?.text.match(/\S+/g) ?? [];
    const hypotheses = [];
    let joinMark: string | undefined;
    for (const hypothesis of transcript.hypotheses) {
      const own = hypothesis.words.map((word) => word.text.trim());
      const texts = await punctuate([...before, ...own], pass.work);
      if (before.length > 0) joinMark ??= closingMark(texts[before.length - 1]);
      const words = hypothesis.words.map((word, i) => ({
        ...word,
        text: ` ${texts[before.length + i]}`,
      }));
      hypotheses.push({ ...hypothesis, words });
    }
    return { ...transcript, hypotheses, joinMark };
  };
}
