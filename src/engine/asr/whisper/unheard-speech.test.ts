import { expect, test, vi } from "vitest";
import { testEngine } from "../../../../e2e/support/in-process.ts";
import { speak } from "../../../../e2e/support/speech.ts";
import { joinSamples } from "../../../audio/join.ts";
import type { Graph } from "../../model-definition.ts";
import { beginWork } from "../../scheduler.ts";
import { END_OF_TEXT } from "./vocabulary.ts";
import { whisperModel } from "./whisper-model.ts";
import { WhisperRecogniser } from "./whisper-recogniser.ts";

const FULL_STOP = 13;
const work = beginWork("urgent", new AbortController().signal);
const OPTIONS = { language: "en", alternatives: 1, phrases: [], wordTimes: false, verbatim: false };
const engine = testEngine();

/** The fault: the text ends at its first full stop, whatever follows. */
function stoppingEarly(decoder: Graph): Graph {
  return {
    async run(job, inputs, names) {
      const outputs = await decoder.run(job, inputs, names);
      const { data, dims } = outputs.candidates;
      if (inputs.tokens.data.at(-1) === FULL_STOP) data[data.length - dims[2] / 2] = END_OF_TEXT;
      return outputs;
    },
  };
}

test.each([false, true])(
  "speech after an early end of the text is heard (slow reads: %s)",
  async (readsAreSlow) => {
    const { parts } = (await engine.acquire(whisperModel("whisper-tiny"), work.signal)).model;
    const recogniser = new WhisperRecogniser({
      ...parts,
      readsAreSlow,
      decoder: stoppingEarly(parts.decoder),
    });
    const transcribe = recogniser.prepare({ ...OPTIONS, wordTimes: !readsAreSlow });
    const audio = joinSamples([
      await speak("Please open the window."),
      new Float32Array(8000),
      await speak("The weather is nice today."),
    ]);
    const textOf = async (isFinal: boolean) =>
      (await transcribe(audio, { work, isFinal })).hypotheses[0].words
        .map((word) => word.text)
        .join("");
    expect(await textOf(false)).toBe(" Please open the window.");
    expect(await textOf(true)).toMatch(/^ Please open the window\. the weather is nice today\.?$/i);
  },
);

test.each(["That comes to $25.", "Prices rose by 35%.", "She was born in 1977."])(
  "the number that ends “%s” is not listened to again",
  async (sentence) => {
    const { parts } = (await engine.acquire(whisperModel("whisper-tiny"), work.signal)).model;
    const run = vi.fn(parts.encoder.run);
    const transcribe = new WhisperRecogniser({ ...parts, encoder: { run } }).prepare(OPTIONS);
    const audio = await speak(`<speak><prosody rate="70%">${sentence}</prosody></speak>`);
    const { hypotheses } = await transcribe(audio, { work, isFinal: true });
    expect(hypotheses[0].words.at(-1)?.text).toBe(sentence.slice(sentence.lastIndexOf(" ")));
    expect(run).toHaveBeenCalledOnce();
  },
);
