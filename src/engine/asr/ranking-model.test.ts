import { expect, test } from "vitest";
import reference from "../../../models/reference/ranking.json";
import { ModelStore } from "../../server/models/model-store.ts";
import { nodeRunner } from "../../server/node-runner.ts";
import { Engine } from "../engine.ts";
import { beginWork } from "../scheduler.ts";
import { rankingModel } from "./ranking-model.ts";

test("the ranking model compares texts as it does in PyTorch", async () => {
  const work = beginWork("urgent", new AbortController().signal);
  const engine = new Engine({ runner: nodeRunner(1), models: new ModelStore() });
  const { model: compareTexts } = await engine.acquire(rankingModel, work.signal);
  const leads = await compareTexts(reference.pairs as [string, string][], work);
  // Within 5%.
  const ratios = leads.map((lead, index) => lead / reference.leads[index]);
  expect(ratios).toEqual(reference.leads.map(() => expect.closeTo(1, 1)));
  expect(await compareTexts([], work)).toEqual([]);
  expect(await rankingModel.givesKnownAnswer?.(compareTexts, work)).toBe(true);
});
