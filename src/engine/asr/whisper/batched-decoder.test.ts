import { expect, test } from "vitest";
import { speak } from "../../../../e2e/support/speech.ts";
import { ModelStore } from "../../../server/models/model-store.ts";
import { nodeRunner } from "../../../server/node-runner.ts";
import { Engine } from "../../engine.ts";
import type { GraphRunner } from "../../host.ts";
import { beginWork } from "../../scheduler.ts";
import type { RecognitionOptions, Transcript } from "../recogniser.ts";
import { loadWhisper } from "./whisper-model.ts";

const SENTENCES = [
  "Good morning.",
  "The children walked home from school, and their mother opened the door.",
  "Please close the window.",
];
const GREEDY: RecognitionOptions = {
  language: "en",
  alternatives: 1,
  phrases: [],
  wordTimes: true,
  verbatim: false,
};

const batchSizes: number[] = [];
const runner = nodeRunner(1);
const watching: GraphRunner = {
  ...runner,
  async open(graph, options) {
    const session = await runner.open(graph, options);
    return {
      ...session,
      run(inputs, outputs) {
        if (inputs.tokens) batchSizes.push(inputs.tokens.dims[0]);
        return session.run(inputs, outputs);
      },
    };
  },
};
// In floats, where one utterance cannot change how another is rounded.
const engine = new Engine({
  runner: watching,
  models: { open: (entry) => new ModelStore().open(entry, "fp32") },
});

async function prepare(
  options: Omit<RecognitionOptions, "commands">,
  signal = new AbortController().signal,
) {
  const { model } = await engine.acquire({ id: "whisper-tiny", load: loadWhisper }, signal);
  const clips = await Promise.all(SENTENCES.map((sentence) => speak(sentence)));
  const transcribe = model.prepare({ ...options, commands: [] });
  return (priority: "urgent" | "bulk") => {
    const work = beginWork(priority, signal);
    return clips.map((clip) => transcribe(clip, { work, isFinal: true }));
  };
}

const withinRounding = ({ hypotheses }: Transcript) =>
  hypotheses.map(({ words }) =>
    words.map((word) => ({
      ...word,
      logProbability: expect.closeTo(word.logProbability, 2),
      endProbability: expect.closeTo(word.endProbability ?? 0, 2),
    })),
  );

test.each([
  ["greedy", GREEDY],
  ["a beam, and the language to detect", { ...GREEDY, language: undefined, alternatives: 2 }],
])("a batch gives what its utterances give alone: %s", async (_, options) => {
  const transcribeAll = await prepare(options);
  batchSizes.length = 0;
  const alone = await Promise.all(transcribeAll("urgent"));
  const stepsAlone = batchSizes.splice(0).length;
  const together = await Promise.all(transcribeAll("bulk"));

  expect(together.map(({ hypotheses }) => hypotheses.map(({ words }) => words))).toEqual(
    alone.map(withinRounding),
  );
  expect(batchSizes[0]).toBe(SENTENCES.length);
  expect(batchSizes.reduce((sum, size) => sum + size)).toBe(stepsAlone);
});

test("cancelling ends every utterance of a batch", async () => {
  const cancelling = new AbortController();
  const transcribeAll = await prepare(GREEDY, cancelling.signal);
  const results = transcribeAll("bulk");
  await results[0];
  cancelling.abort(new Error("cancelled"));
  const [, ...others] = await Promise.allSettled(results);
  expect(others).toMatchObject(others.map(() => ({ reason: { message: "cancelled" } })));
});
