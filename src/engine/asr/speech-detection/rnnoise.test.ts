import { expect, test } from "vitest";
import { speak } from "../../../../e2e/support/speech.ts";
import { FRAME_SAMPLES } from "../../../audio/loudness.ts";
import { ModelStore } from "../../../server/models/model-store.ts";
import { nodeRunner } from "../../../server/node-runner.ts";
import { Engine } from "../../engine.ts";
import { beginWork } from "../../scheduler.ts";
import { rnnoiseModel } from "./rnnoise.ts";

test("every frame is judged or skipped once, and speech is found again after a skip", async () => {
  const work = beginWork("urgent", new AbortController().signal);
  const engine = new Engine({ runner: nodeRunner(1), models: new ModelStore() });
  const detector = (await engine.acquire(rnnoiseModel, work.signal)).model();
  const speech = await speak("The children walked home from school in the morning.");
  const [from, to] = [3_001, 12_345];

  const before = await detector.push(speech.subarray(0, from), work);
  const skipped = detector.skip?.(speech.subarray(from, to)) ?? 0;
  const after = await detector.push(speech.subarray(to), work);

  expect(before.length + skipped + after.length).toBe(Math.floor(speech.length / FRAME_SAMPLES));
  expect(after.filter(Boolean).length).toBeGreaterThan(after.length / 2);
});
