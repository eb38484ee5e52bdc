import type { RunGraph } from "../../../models/build/recipe.ts";
import { nodeRunner } from "../node-runner.ts";

/** For a recipe that has to run a part of its model. */
export const runGraph: RunGraph = async (graph, inputs) => {
  const session = await nodeRunner().open(graph, {});
  const results = [];
  for (const each of inputs) {
    const outputs = Object.entries(await session.run(each));
    const copies = outputs.map(([name, { data, dims }]) => [name, { data: data.slice(), dims }]);
    results.push(Object.fromEntries(copies));
  }
  await session.close();
  return results;
};
