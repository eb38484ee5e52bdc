import { findSounds, soundMsIn } from "../../../audio/find-sounds.ts";
import { endsSentence } from "../../../text/joins.ts";
import { type Pass, type Transcribe, type Transcript, textOf, wordsOf } from "../recogniser.ts";
import type { CreateSpeechDetector } from "../speech-detection/speech-detector.ts";
import { durationMsOf, type Hearing } from "./hearing.ts";
import { asContinuation } from "./letter-case.ts";
import { repeatedUnits, unitCount } from "./repetition.ts";
import { separateWords } from "./separate-words.ts";
import { judgeSpeech } from "./speech-check.ts";

/** The models that a passage is heard with. */
export interface Listener {
  readonly transcribe: Transcribe;
  readonly createDetector: CreateSpeechDetector;
  /** The words are a translation, so they match neither the sounds nor a context word for word. */
  readonly translates?: boolean;
}

/** What a model makes up to follow its context is shorter than this, or less likely. */
const SURE = { soundMs: 1_200, words: 5, logProbability: -0.7 };
/** In context, a text that is this much less likely than the one heard alone has gone astray. */
const ASTRAY_LOG_PROBABILITY = 0.7;

/**
 * Decodes audio behind its context. There the model cannot tell speech from noise, since the context
 * is speech. So unless the words are sure, the audio is also heard by itself.
 */
export async function decodeInContext(
  { transcribe, createDetector }: Listener,
  samples: Float32Array,
  pass: Pass,
): Promise<Hearing> {
  const sounds = findSounds(samples);
  const whole = { startMs: 0, endMs: durationMsOf(samples) };
  const canBeSure = pass.context && soundMsIn(sounds, whole) >= SURE.soundMs;
  let inContext = canBeSure ? await transcribe(samples, pass) : undefined;
  if (inContext && isSure(inContext) && !isEcho(inContext, pass))
    return { ...inContext, unrecognised: [] };

  const alone = await transcribe(samples, {
    ...pass,
    context: undefined,
    draft: inContext ?? pass.draft,
  });
  const verdict = await judgeSpeech(alone, samples, createDetector, pass.work);
  if (verdict === "speech") {
    if (pass.context) inContext ??= await transcribe(samples, { ...pass, draft: alone });
    const chosen = inContext ? choose(inContext, alone, samples, pass) : alone;
    if (chosen.hypotheses.length > 0)
      return { ...chosen, otherLanguage: alone.otherLanguage, unrecognised: [] };
  }
  const span = { startMs: sounds[0]?.startMs ?? 0, endMs: sounds.at(-1)?.endMs ?? whole.endMs };
  return {
    language: alone.language,
    hypotheses: [],
    unrecognised: verdict === "noise" ? [] : [span],
  };
}

function isSure({ hypotheses: [best], hasLooped, joinMark }: Transcript): boolean {
  if (!best || hasLooped || joinMark === undefined) return false;
  return best.words.length >= SURE.words && best.logProbability >= SURE.logProbability;
}

/** The words begin as the context ends, so they may be the context's own, or one too few. */
function isEcho(transcript: Transcript, { context }: Pass): boolean {
  return repeatedUnits(context?.text ?? "", textOf(wordsOf(transcript))) > 0;
}

function choose(
  inContext: Transcript,
  alone: Transcript,
  samples: Float32Array,
  pass: Pass,
): Transcript {
  const [[best], [rival]] = [inContext.hypotheses, alone.hypotheses];
  if (!best) return alone;
  if (!rival || (alone.hasLooped && !inContext.hasLooped)) return inContext;
  const [count, countAlone] = [unitCount(best.words), unitCount(rival.words)];
  const offBy = (written: number) => Math.abs(written - separateWords(samples).length);
  const isMiscounted =
    isEcho(inContext, pass) || isEcho(alone, pass)
      ? count !== countAlone && offBy(countAlone) <= offBy(count)
      : count > 2 * countAlone + 1;
  const isUnlikely = best.logProbability < rival.logProbability - ASTRAY_LOG_PROBABILITY;
  if (!inContext.hasLooped && !isMiscounted && !isUnlikely) return inContext;
  const { joinMark = "." } = inContext;
  const hypotheses = alone.hypotheses.map((each) => ({
    ...each,
    words: endsSentence(joinMark) ? each.words : asContinuation(each.words),
  }));
  return {
    ...alone,
    hypotheses,
    joinMark: inContext.joinMark,
    joinEndProbability: inContext.joinEndProbability,
  };
}
