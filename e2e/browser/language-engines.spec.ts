import { createClient } from "@connectrpc/connect";
import { RivaLanguageUnderstanding } from "../../src/gen/riva/proto/riva_nlp_pb.ts";
import { expect, test } from "../support/browser.ts";
import { countGpu } from "../support/gpu-counts.ts";
import { connectToPageEngine } from "../support/page-engine.ts";

/** Six layers, each with six projections and two products in its attention. */
const PRODUCTS_IN_A_PASS = 6 * 8;

for (const runtime of ["wasm", "webgpu"] as const) {
  test(`understands and punctuates on ${runtime}`, async ({ launch, server }) => {
    const page = await launch({ webgpu: runtime === "webgpu" });
    const gpu = runtime === "webgpu" ? countGpu(page) : undefined;
    const transport = await connectToPageEngine(page, server.webUrl, runtime);
    const client = createClient(RivaLanguageUnderstanding, transport);
    const analyse = () => client.analyzeIntent({ query: "Will it snow in Zwolle?" });
    const punctuate = () => client.punctuateText({ text: ["do you live in london"] });

    expect(await analyse()).toMatchObject({
      intent: { className: "weather.snow_yes_no" },
      slots: [{ token: "zwolle" }],
    });
    expect((await punctuate()).text).toEqual(["Do you live in London?"]);

    if (!gpu) return;
    for (const call of [analyse, punctuate]) {
      await gpu.take();
      await call();
      expect((await gpu.take()).matrixProducts).toBeGreaterThanOrEqual(PRODUCTS_IN_A_PASS);
    }
  });
}
