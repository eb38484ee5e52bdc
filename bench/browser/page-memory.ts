import { execFileSync } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "@playwright/test";
import { Command, Option } from "commander";
import { dictationPage, spoken } from "../../e2e/support/dictating.ts";
import { startServer } from "../../e2e/support/server.ts";
import { wholeNumber } from "../../src/server/cli/flag-values.ts";
import { startUnwatchedChromium } from "./unwatched-chromium.ts";

const SENTENCES = [
  "The children walked home from school, and their mother opened the door.",
  "Please close the window.",
  "It rained all through the night, so by morning the river had risen over the lower fields.",
];
const SAMPLES = 10;
const RECORDING_STEP_MINUTES = 0.5;

const { minutes, engine, recording } = new Command("npm run bench:memory --")
  .description("Dictates without a break in Chromium, and prints the page's memory as it goes.")
  .option("--minutes <count>", "how long to dictate", wholeNumber(1), 30)
  .option("--recording <file>", "transcribe this file instead, for as long as that takes")
  .addOption(
    new Option("--engine <name>", "where whisper-tiny runs")
      .choices(["server", "wasm"])
      .default("server"),
  )
  .parse()
  .opts();

const folder = await mkdtemp(join(tmpdir(), "rivulet-memory-"));
const server = await startServer();
const microphone = await spoken(...SENTENCES);
const browser = await startUnwatchedChromium(folder, { microphone, loops: true });
try {
  await browser.visit(async (page) => {
    await page.goto(`${server.webUrl}?engine=${engine}`);
    await (recording ? openRecording(page, recording) : startDictation(page));
    console.log(
      `Chromium ${page.context().browser()?.version()}, engine ${engine}, after collection.\n`,
    );
  });
  console.log("| Minute | JS heap, MB | Buffers, MB | DOM nodes | Process, MB |");
  console.log("|--:|--:|--:|--:|--:|");
  const startMs = performance.now();
  const stepMinutes = recording ? RECORDING_STEP_MINUTES : minutes / SAMPLES;
  for (let sample = 1, isDone = false; !isDone; sample++) {
    const minute = Number((sample * stepMinutes).toFixed(1));
    await sleep(startMs + minute * 60_000 - performance.now());
    console.log(`| ${minute} | ${(await browser.visit(measure)).join(" | ")} |`);
    isDone = recording
      ? await browser.visit((page) => cancelButton(page).isHidden())
      : sample === SAMPLES;
  }
  // Memory that is flat because nothing was heard would prove nothing.
  const count = await browser.visit((page) =>
    page
      .getByText(/^[\d,]+ words/)
      .first()
      .innerText(),
  );
  console.log(`\nThe document has ${count}.`);
} finally {
  await browser.close();
  await server.stop();
  await rm(folder, { recursive: true, force: true, maxRetries: 5 });
}

async function startDictation(page: Page): Promise<void> {
  const { startButton, interim } = dictationPage(page);
  await startButton.click();
  await interim.waitFor({ timeout: 600_000 });
}

/** By its path, since Playwright would send a copy of the whole file into the page. */
async function openRecording(page: Page, path: string): Promise<void> {
  await dictationPage(page).transcript.waitFor();
  const tab = await page.context().newCDPSession(page);
  const expression = 'document.querySelector("input[type=file]")';
  const { objectId } = (await tab.send("Runtime.evaluate", { expression })).result;
  await tab.send("DOM.setFileInputFiles", { objectId, files: [resolve(path)] });
  await cancelButton(page).waitFor();
}

function cancelButton(page: Page) {
  return page.getByRole("button", { name: "Cancel" });
}

async function measure(page: Page): Promise<(string | number)[]> {
  const tab = await page.context().newCDPSession(page);
  await tab.send("HeapProfiler.collectGarbage");
  const heap = await tab.send("Runtime.getHeapUsage");
  const { nodes } = await tab.send("Memory.getDOMCounters");
  await tab.detach();
  const sizes = [heap.usedSize, heap.backingStorageSize, await rendererBytes(page)];
  const [used, buffers, process] = sizes.map((bytes) => (bytes / 1e6).toFixed(1));
  return [used, buffers, nodes, process];
}

/** The resident size of the largest renderer, which is the page with its workers. */
async function rendererBytes(page: Page): Promise<number> {
  const browser = await page.context().browser()?.newBrowserCDPSession();
  const { processInfo = [] } = (await browser?.send("SystemInfo.getProcessInfo")) ?? {};
  await browser?.detach();
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const kibibytes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" });
  return 1024 * Math.max(...kibibytes.trim().split(/\s+/).map(Number));
}
