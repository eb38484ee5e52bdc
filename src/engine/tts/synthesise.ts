import type { Voice } from "../../../models/catalog/voices.ts";
import type { SpokenToken } from "../../text/spoken-tokens.ts";
import type { Engine } from "../engine.ts";
import { beginWork, type Work } from "../scheduler.ts";
import { loadEspeakAhead } from "./espeak.ts";
import { Leveller, TARGET_LUFS } from "./leveller.ts";
import { layOut, type Unit } from "./phrase-layout.ts";
import { timePhrase } from "./phrase-timing.ts";
import { phraseLength } from "./script/phrases.ts";
import { pronounce } from "./script/pronounce.ts";
import type { Passage } from "./script/script.ts";
import { voiceDefinition } from "./voice-definition.ts";
import type { Delivery, VoiceModel } from "./voice-model.ts";

/** Audio at the voice's own rate. A phrase's tokens come with its first chunk. */
export interface SpeechChunk {
  readonly samples: Float32Array;
  readonly tokens: readonly { readonly token: SpokenToken; readonly durationMs: number }[];
}

/** The silence for a text with no word in it. */
const WORDLESS_MS = 100;
/** Kokoro opens each phrase with a third of a second of silence or more, which is only a wait. */
const MAX_LEAD_MS = 150;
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
  for (const [index, { words, pauseMs }] of script.entries()) {
    for (let done = 0; done < words.length; maxCharacters = usual) {
      const phrase = words.slice(done, done + phraseLength(words, done, maxCharacters));
      done += phrase.length;
      const parts = layOut(await pronounce(phrase, model.accentOf(voice)), model, voice);
      for (const units of parts) {
        const isCut = units !== parts.at(-1) || !phrase.at(-1)?.mark;
        yield* speakPhrase(model, units, isCut, delivery);
      }
    }
    const last = words.at(-1);
    const isBetweenSentences = last?.mark && last.mark !== "," && index < script.length - 1;
    const silenceMs = pauseMs + (isBetweenSentences ? model.sentenceGapMs / last.prosody.rate : 0);
    if (silenceMs > 0) yield silence(silenceMs, voice);
  }
  if (wordCount === 0 && !script[0]?.pauseMs) yield silence(WORDLESS_MS, voice);
}

async function* speakPhrase(
  model: VoiceModel,
  units: readonly Unit[],
  isCut: boolean,
  delivery: Delivery,
): AsyncGenerator<SpeechChunk> {
  const { sampleRateHz, loudnessLufs } = delivery.voice;
  const frameMs = (1000 * model.frameSamples) / sampleRateHz;
  const ids = Int32Array.from(units.flatMap(({ inputs }) => inputs.map(({ id }) => id)));
  const reading = await model.read(ids, delivery);
  const frames = timePhrase(units, reading.frames, { frameMs, isCut });
  const unitFrames = frames.map((counts) => counts.reduce((sum, count) => sum + count, 0));
  const cutFrames = Math.max(0, unitFrames[0] - Math.round(MAX_LEAD_MS / frameMs));
  unitFrames[0] -= cutFrames;
  const leveller = new Leveller(
    units.map(({ prosody }, index) => ({
      samples: unitFrames[index] * model.frameSamples,
      gainDb: TARGET_LUFS - loudnessLufs + prosody.volumeDb,
    })),
    sampleRateHz,
  );
  const pitchHz = units.flatMap(({ inputs, prosody }) => inputs.map(() => prosody.pitchHz));
  let tokens = units.map(({ token }, index) => ({
    token,
    durationMs: unitFrames[index] * frameMs,
  }));
  let cutSamples = cutFrames * model.frameSamples;
  for await (const rendered of reading.render(frames.flat(), pitchHz)) {
    const samples = rendered.subarray(cutSamples);
    cutSamples -= rendered.length - samples.length;
    if (samples.length === 0) continue;
    yield { samples: leveller.apply(samples), tokens };
    tokens = [];
  }
}

function silence(ms: number, { sampleRateHz }: Voice): SpeechChunk {
  const samples = new Float32Array(Math.round((ms * sampleRateHz) / 1000));
  const durationMs = (1000 * samples.length) / sampleRateHz;
  return { samples, tokens: [{ token: { kind: "pause", mark: "_" }, durationMs }] };
}
