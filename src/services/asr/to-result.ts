import { languageTagOf } from "../../../models/catalog/whisper-languages.ts";
import { SAMPLES_PER_MS } from "../../audio/loudness.ts";
import type { NumberedResult } from "../../engine/asr/recognise-audio.ts";
import { SAMPLE_RATE_HZ } from "../../engine/asr/recogniser.ts";
import type { RecognitionSettings } from "./read-config.ts";

/** A confidence of 0 means unset, so certainty is reported as just under it. */
const MAX_CONFIDENCE = -1e-6;

/** The fields that unary and streaming results share. */
export function toResult(result: NumberedResult, settings: RecognitionSettings) {
  return {
    alternatives: alternativesOf(result, settings),
    channelTag: result.channelIndex + 1,
    audioProcessed: result.end / SAMPLE_RATE_HZ,
  };
}

function alternativesOf(result: NumberedResult, settings: RecognitionSettings) {
  if (result.kind === "silence") return [{ transcript: "" }];
  const { hypotheses, language } = result.transcript;
  const languageCode = settings.languageTag ?? languageTagOf(language);
  const textOf = (rank: number) =>
    hypotheses[rank].words
      .map((word) => word.text)
      .join("")
      .trim();
  if (result.kind === "interim") return [{ transcript: textOf(0), languageCode: [languageCode] }];

  const offsetMs = result.start / SAMPLES_PER_MS;
  let confidence = MAX_CONFIDENCE;
  return hypotheses.map(({ words, logProbability }, rank) => {
    // A boost can rank a less likely hypothesis first, and confidence must not rise down the list.
    confidence = Math.min(confidence, logProbability);
    return {
      // Riva's clients join finals with nothing between them.
      transcript: `${textOf(rank)} `,
      confidence,
      languageCode: [languageCode],
      words: (rank === 0 && settings.wordTimes ? words : []).map((word) => ({
        word: word.text.trim(),
        startTime: Math.floor(offsetMs + word.startMs),
        endTime: Math.floor(offsetMs + word.endMs),
        confidence: Math.min(MAX_CONFIDENCE, word.logProbability),
        languageCode,
      })),
    };
  });
}
