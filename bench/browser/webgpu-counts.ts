import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createClient, type Transport } from "@connectrpc/connect";
import { Command } from "commander";
import { launchChromium } from "../../e2e/support/chromium.ts";
import { countGpu } from "../../e2e/support/gpu-counts.ts";
import { connectToPageEngine, watchForFailure } from "../../e2e/support/page-engine.ts";
import { startServer } from "../../e2e/support/server.ts";
import { speak } from "../../e2e/support/speech.ts";
import { toPcm16 } from "../../src/audio/pcm.ts";
import { toRecognitionConfig } from "../../src/client/recognition/recognition-config.ts";
import { RivaSpeechRecognition } from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { RivaLanguageUnderstanding } from "../../src/gen/riva/proto/riva_nlp_pb.ts";
import { RivaSpeechSynthesis } from "../../src/gen/riva/proto/riva_tts_pb.ts";
import { listOf, wholeNumber } from "../../src/server/cli/flag-values.ts";

const TEXT = "Good morning.";
const KOKORO = "Kokoro.af_heart";

const synthesise =
  (voiceName: string, text = TEXT) =>
  async (engine: Transport) => {
    const request = { text, voiceName, languageCode: "en-US", sampleRateHz: 16_000 };
    const { audio } = await createClient(RivaSpeechSynthesis, engine).synthesize(request);
    return `${(audio.length / 32_000).toFixed(1)} s of audio`;
  };

/** One small request for each kind of model. Each returns its answer in a few words. */
const JOBS: Record<string, (engine: Transport) => Promise<string>> = {
  async whisper(engine) {
    const request = { config: toRecognitionConfig({}), audio: toPcm16(await speak(TEXT)) };
    const { results } = await createClient(RivaSpeechRecognition, engine).recognize(request);
    return results[0].alternatives[0].transcript;
  },
  piper: synthesise("Piper.ljspeech"),
  kokoro: synthesise(KOKORO),
  async intents(engine) {
    const client = createClient(RivaLanguageUnderstanding, engine);
    return (await client.analyzeIntent({ query: "will it rain" })).intent?.className ?? "";
  },
  async entities(engine) {
    const client = createClient(RivaLanguageUnderstanding, engine);
    const { results } = await client.analyzeEntities({ query: "Ada lives in Paris" });
    return results[0].results.map(({ token }) => token).join(", ");
  },
};

const { jobs, repeats } = new Command("npm run bench:webgpu --")
  .description("Counts what each kind of model asks of WebGPU, on the software adapter.")
  .option("--jobs <names>", `only these of: ${Object.keys(JOBS).join(", ")}`, listOf(String))
  .option("--repeats <count>", "requests over which no buffer may leak", wholeNumber(1), 200)
  .parse()
  .opts();

const folder = await mkdtemp(join(tmpdir(), "rivulet-webgpu-"));
const server = await startServer();
const context = await launchChromium(folder, { webgpu: true });
try {
  console.log(
    `| Job | Answer | Dispatches | Matrix products | Read-backs, bytes | Uploaded, KB | Buffers, then after ${repeats} more |`,
  );
  console.log("|---|---|--:|--:|---|--:|---|");
  for (const name of jobs ?? Object.keys(JOBS)) {
    const cells = await count(JOBS[name]).catch((error: Error) => {
      process.exitCode = 1;
      return [`Failed: ${error.message}`];
    });
    console.log(`| ${name} | ${cells.join(" | ")} |`);
  }
} finally {
  await context.close();
  await server.stop();
  await rm(folder, { recursive: true, force: true });
}

async function count(job: (typeof JOBS)[string]): Promise<(string | number)[]> {
  const page = await context.newPage();
  try {
    const gpu = countGpu(page);
    const engine = await connectToPageEngine(page, server.webUrl, "webgpu");
    const failure = watchForFailure(engine);
    const run = () => Promise.race([job(engine), failure]);
    // A second of Kokoro takes the software adapter ten minutes, so only its known answer is real.
    const isComputed = job !== JOBS.kokoro;
    if (!isComputed) {
      await Promise.race([synthesise(KOKORO, "...")(engine), failure]);
      await gpu.replay(0);
    }
    // The first request also loads the model and checks its known answer.
    await run();
    await gpu.take();
    const answer = await run();
    const { dispatches, matrixProducts, readBacks, uploadedBytes } = await gpu.take();
    const before = await gpu.liveBuffers();
    if (isComputed) await gpu.replay(readBacks.length);
    for (let done = 0; done < repeats; done++) {
      if ((await run()) !== answer) throw new Error("a repeated request took another course");
    }
    const after = await gpu.liveBuffers();
    if (after.count > before.count) process.exitCode = 1;
    const buffers = [before, after].map(
      (live) => `${live.count} (${Math.round(live.bytes / 1e6)} MB)`,
    );
    const uploaded = Math.round(uploadedBytes / 1000);
    return [
      isComputed ? answer : "Its known answer",
      dispatches,
      matrixProducts,
      readBacks.join(", "),
      uploaded,
      buffers.join(", "),
    ];
  } finally {
    await page.close();
  }
}
