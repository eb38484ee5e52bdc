import type { Voice } from "../../../models/catalog/voices.ts";
import type { Engine } from "../engine.ts";
import { beginWork, type Work } from "../scheduler.ts";
import { loadEspeakAhead } from "./espeak.ts";
import { layOut } from "./phrase-layout.ts";
import { phraseLength } from "./script/phrases.ts";
import { pronounce } from "./script/pronounce.ts";
import type { Passage } from "./script/script.ts";
import type { Word } from "./script/words.ts";
import { type SpeechChunk, speakPhrase } from "./speak-phrase.ts";
import { voiceDefinition } from "./voice-definition.ts";
import type { Delivery, VoiceModel } from "./voice-model.ts";

/** The silence for a text with no word in it. */
const WORDLESS_MS = 100;
/** The phrases on both sides of a cut bring about this much silence, which counts towards a break. */
const CUT_SILENCE_MS = 150;
/** From this many words on, the first phrase is kept short so that audio starts soon. */
const LONG_TEXT_WORDS = 40;
/** With this much audio in the listener's hands, synthesis lets other work go first. */
const SAFE_LEAD_MS = 5_000;

export async function* synthesise(
  engine: Engine,
  script: readonly Passage[],
  { voice, signal, isSteady }: { voice: Voice; signal: AbortSignal; isSteady?: boolean },
): AsyncGenerator<SpeechChunk> {
  loadEspeakAhead();
  const { model, release } = await engine.acquire(voiceDefinition(voice), signal);
  let playedOutAtMs = performance.now();
  const work: Work = {
    ...beginWork("urgent", signal),
    get priority() {
      return playedOutAtMs - performance.now() > SAFE_LEAD_MS ? "bulk" : "urgent";
    },
  };
  try {
    for await (const chunk of speakScript(model, script, { voice, work, isSteady })) {
      signal.throwIfAborted();
      const chunkMs = (1000 * chunk.samples.length) / voice.sampleRateHz;
      playedOutAtMs = Math.max(playedOutAtMs, performance.now()) + chunkMs;
      yield chunk;
    }
  } finally {
    release();
  }
}

async function* speakScript(model: VoiceModel, script: readonly Passage[], delivery: Delivery) {
  const { voice } = delivery;
  const { usual, first } = model.phraseCharacters;
  const wordCount = script.reduce((sum, { words }) => sum + words.length, 0);
  let maxCharacters = wordCount >= LONG_TEXT_WORDS ? first : usual;
  let samplesBefore = 0;
  for (const [index, { words, pauseMs }] of script.entries()) {
    for (let done = 0; done < words.length; maxCharacters = usual) {
      const phrase = words.slice(done, done + phraseLength(words, done, maxCharacters));
      done += phrase.length;
      const parts = layOut(await pronounce(phrase, model.accentOf(voice)), model, voice);
      for (const units of parts) {
        const isCut = units !== parts.at(-1) || !phrase.at(-1)?.mark;
        for await (const chunk of speakPhrase(model, units, isCut, {
          ...delivery,
          samplesBefore,
        })) {
          samplesBefore += chunk.samples.length;
          yield chunk;
        }
      }
    }
    const silenceMs = pauseMs + gapMs(words.at(-1), index === script.length - 1, model);
    if (silenceMs > 0) yield silence(silenceMs, voice);
  }
  if (wordCount === 0 && !script[0]?.pauseMs) yield silence(WORDLESS_MS, voice);
}

/** What is added to the asked pause after a passage that ends in `last`. */
function gapMs(last: Word | undefined, isEnd: boolean, model: VoiceModel): number {
  if (!last || isEnd || last.mark === ",") return 0;
  return last.mark ? model.sentenceGapMs / last.prosody.rate : -CUT_SILENCE_MS;
}

function silence(ms: number, { sampleRateHz }: Voice): SpeechChunk {
  const samples = new Float32Array(Math.round((ms * sampleRateHz) / 1000));
  const durationMs = (1000 * samples.length) / sampleRateHz;
  return { samples, tokens: [{ token: { kind: "pause", mark: "_" }, durationMs }] };
}
