import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Transport } from "@connectrpc/connect";
import { Command, Option } from "commander";
import { launchChromium } from "../../e2e/support/chromium.ts";
import { countGpu } from "../../e2e/support/gpu-counts.ts";
import { connectToPageEngine, watchForFailure } from "../../e2e/support/page-engine.ts";
import {
  audioRequests,
  configRequest,
  recognitionCalls,
  textOf,
} from "../../e2e/support/recognition.ts";
import { startServer } from "../../e2e/support/server.ts";
import { speak } from "../../e2e/support/speech.ts";
import { findModel } from "../../models/catalog/catalog.ts";
import { RECOGNITION_RATE_HZ } from "../../src/client/recognition/recognition.ts";
import { listOf, wholeNumber } from "../../src/server/cli/flag-values.ts";
import { computeOnCpu } from "./cpu-arithmetic.ts";

/** Over 28 s of speech with no pause that would end an utterance. */
const TEXT =
  `The river runs past the old mill and on through the meadows where the farmers keep their
  sheep in the summer and the children come down from the village to swim in the deep pool below the
  bridge while their parents sit in the shade of the willow trees and talk about the harvest and the
  price of wool and whether the new road will bring more visitors to the valley or only more noise and
  dust than anyone who lives there could wish for in the long warm evenings of July and August when
  the windows of every house stand open until well after dark`.replace(/\s+/g, " ");
/** About the length of one request of `audioRequests`. */
const REQUEST_MS = 100;

const flags = new Command("npm run bench:webgpu-memory --")
  .description("Measures Whisper's WebGPU buffers over live utterances of mixed lengths.")
  .option("--model <id>", "a Whisper model", (id) => findModel(id), findModel("whisper-base"))
  .option(
    "--seconds <list>",
    "each utterance's length (28,3,17,8,24,2)",
    listOf(wholeNumber(1, 28)),
  )
  .option("--max-mb <size>", "fail past this peak", wholeNumber(1), 300)
  .addOption(
    new Option("--cache-mode <mode>", "a storage buffer cache in place of the app's").choices([
      "bucket",
      "simple",
      "lazyRelease",
      "disabled",
    ]),
  )
  .parse()
  .opts();

const speech = await speak(TEXT);
const folder = await mkdtemp(join(tmpdir(), "rivulet-webgpu-"));
const server = await startServer();
const context = await launchChromium(folder, { webgpu: true });
try {
  const page = await context.newPage();
  const gpu = countGpu(page);
  const engine = await connectToPageEngine(page, server.webUrl, "webgpu");
  await gpu.replay(0);
  const cpu = await computeOnCpu(await gpu.worker(), flags.model, flags.cacheMode);
  const failure = watchForFailure(engine);
  const run = (seconds: number) => Promise.race([dictate(engine, seconds, cpu.isBusy), failure]);
  await run(1);
  await gpu.take();

  console.log("| Utterance, s | Words | Results | Buffers made | Peak, MB | Afterwards, MB |");
  console.log("|--:|--:|--:|--:|--:|--:|");
  for (const seconds of flags.seconds ?? [28, 3, 17, 8, 24, 2]) {
    const results = await run(seconds);
    const words = textOf(results.filter(({ isFinal }) => isFinal)).match(/\S+/g)?.length ?? 0;
    const { createdBuffers, peakBytes } = await gpu.take();
    const megabytes = [peakBytes, (await gpu.liveBuffers()).bytes].map((n) => Math.round(n / 1e6));
    console.log(
      `| ${[seconds, words, results.length, createdBuffers, ...megabytes].join(" | ")} |`,
    );
    if (words === 0 || peakBytes > flags.maxMb * 1e6) process.exitCode = 1;
  }
} finally {
  await context.close();
  await server.stop();
  await rm(folder, { recursive: true, force: true });
}

/** Streams the start of the speech, and holds it back during each pass, so that many see it grow. */
function dictate(engine: Transport, seconds: number, isBusy: () => boolean) {
  async function* requests() {
    yield configRequest({ model: flags.model.id, enableWordTimeOffsets: true });
    for (const request of audioRequests(speech.subarray(0, seconds * RECOGNITION_RATE_HZ))) {
      while (isBusy()) await sleep(REQUEST_MS);
      yield await sleep(REQUEST_MS, request);
    }
  }
  return recognitionCalls(engine).stream(requests());
}
