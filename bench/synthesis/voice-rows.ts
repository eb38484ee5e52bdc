import { testTransport } from "../../e2e/support/in-process.ts";
import { voiceClient } from "../../e2e/support/synthesis.ts";
import { VOICES, type Voice } from "../../models/catalog/voices.ts";
import { ErrorCount } from "../../src/text/word-errors.ts";
import { readSentences } from "../eval/synthesis/sentences.ts";
import type { BenchSettings, Figure, Result, Row } from "../harness/row.ts";
import { takeTurns } from "../harness/turns.ts";
import { prepareVoice, type Speaker, startPeer, startRivulet } from "./speakers.ts";

const LONG_SENTENCES = [
  "After the rain had stopped, the children ran outside to jump in the puddles, while their parents watched from the porch with cups of hot tea and talked about the summer that was coming to an end.",
  "Before you sign the contract you should read every page carefully and ask about anything that seems unclear, because the company may change its prices at any time without telling you.",
  "The expedition left the harbor early in the morning and sailed north along the coast for several days until the first pieces of ice appeared between the waves.",
];
const PARAGRAPH_SENTENCES = 8;
/** One misheard word is a whole point of a paragraph, so errors are counted on more text. */
const HEARD_SENTENCES = { Piper: 80, Kokoro: 20 };
const LONG_TEXT_CHARACTERS = 2_000;

/** The rows of one family, in its first voice. */
export function voiceRow(family: Voice["family"]): Row {
  const [voice] = VOICES.filter((each) => each.family === family);
  return {
    prepare: () => prepareVoice(voice),
    async run(settings) {
      const speakers: Speaker[] = [];
      try {
        for (const start of [startRivulet, startPeer]) {
          speakers.push(await start(voice, settings.threads));
        }
        return await measure(voice, speakers, settings);
      } finally {
        for (const speaker of speakers) await speaker.stop();
      }
    },
  };
}

async function measure(voice: Voice, speakers: Speaker[], settings: BenchSettings) {
  const { hear } = voiceClient(testTransport({ defaultAsrModel: settings.asrModel }));
  // The peers have no text normalisation to speak of, so the text has no digits.
  const sentences = (await readSentences()).filter((sentence) => !/\d/.test(sentence));
  const errorRates: number[] = [];
  const heardSentences = sentences.slice(0, settings.smoke ? 1 : HEARD_SENTENCES[voice.family]);
  const compare = async (texts: string[], time: "firstMs" | "wholeMs") => {
    const contenders = speakers.map((speaker) => ({
      ...speaker,
      run: async (text: string) => ({ ms: (await speaker.speak(text))[time] }),
    }));
    const figures: Figure[] = await takeTurns(
      contenders,
      texts,
      settings.rounds,
      texts.slice(0, 1),
    );
    for (const [index, speaker] of speakers.entries()) {
      errorRates[index] ??= await errorRate(speaker);
    }
    const [ours, peer] = figures.map((figure, index) => ({
      ...figure,
      errorRate: errorRates[index],
    }));
    return { unit: "ms", better: "lower", ours, peer } as const;
  };
  const errorRate = async (speaker: Speaker) => {
    const count = new ErrorCount();
    for (const text of heardSentences) {
      count.add(text, await hear((await speaker.speak(text)).pcm, voice.sampleRateHz));
    }
    return count.percent / 100;
  };
  const paragraph = sentences.slice(0, settings.smoke ? 1 : PARAGRAPH_SENTENCES).join(" ");
  const results: Result[] = [];
  if (voice.family === "Piper") {
    results.push({
      work: "First audio of a long sentence, Piper",
      goal: 2,
      note: "Sentences of 160 to 200 characters. Rivulet's first audio lasts a third of a second.",
      ...(await compare(LONG_SENTENCES.slice(0, settings.smoke ? 1 : undefined), "firstMs")),
    });
  }
  results.push({
    work: `A whole paragraph, ${voice.family}`,
    goal: voice.family === "Piper" ? 1.7 : 1,
    note: `${paragraph.length} characters. The error rate is what ${settings.asrModel} hears in ${heardSentences.length} sentences.`,
    ...(await compare([paragraph], "wholeMs")),
  });
  const longText = sentences.join(" ").slice(0, settings.smoke ? 80 : LONG_TEXT_CHARACTERS);
  const { firstMs, wholeMs } = await speakers[0].speak(longText);
  results.push({
    work: `First audio as a share of the time for ${longText.length} characters, ${voice.family}`,
    unit: "%",
    better: "lower",
    goal: 5,
    ours: { name: speakers[0].name, values: [(100 * firstMs) / wholeMs] },
    note: `One run: ${Math.round(firstMs)} ms of ${Math.round(wholeMs)} ms.`,
  });
  return results;
}
