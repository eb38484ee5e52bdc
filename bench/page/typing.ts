import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { launchChromium } from "../../e2e/support/chromium.ts";
import { startServer } from "../../e2e/support/server.ts";
import type { Row } from "../harness/row.ts";
import { type Contender, takeTurns } from "../harness/turns.ts";

const WORDS = 50_000;
const TEXT = "the quick brown fox jumps over a lazy dog and then runs back home to rest. ";
/** 80 words a minute, which leaves time for each key's frame and its save. */
const KEY_GAP_MS = 150;

/** A backup of one dictated document: each word has its times, and one in twenty is doubtful. */
function backupOf(wordCount: number): Buffer {
  const vocabulary = TEXT.trim().split(" ");
  let text = "";
  const words = Array.from({ length: wordCount }, (_, index) => {
    const word = vocabulary[index % vocabulary.length];
    const from = text.length;
    text += word + (index % 100 === 99 ? "\n\n" : " ");
    return [
      from,
      from + word.length,
      index >> 4,
      index * 400,
      (index + 1) * 400,
      index % 20 ? null : word,
    ];
  });
  const value = { title: "Typing", createdAt: 0, updatedAt: 0, text, words };
  const parts = { documents: { typing: { version: 1, value } } };
  return Buffer.from(JSON.stringify({ format: "rivulet-backup", version: 1, parts }));
}

async function typist(page: Page, webUrl: string, wordCount: number): Promise<Contender<string>> {
  await page.goto(`${webUrl}#/settings`);
  const file = { name: "backup.json", mimeType: "application/json", buffer: backupOf(wordCount) };
  await page.getByRole("region", { name: "Backup" }).locator("input").setInputFiles(file);
  await page.getByText("is restored").waitFor();
  await page.getByRole("link", { name: "Dictate" }).click();
  await page.getByRole("button", { name: /^Typing/ }).click();
  await page.locator("[aria-current=true]", { hasText: "Typing" }).waitFor();
  await page.getByRole("textbox", { name: "Transcript" }).press("Control+End");
  for (let screen = 0; screen < 20; screen++) await page.keyboard.press("PageUp");

  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const busyMs = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN);
  };
  return {
    name: wordCount > 0 ? `${wordCount.toLocaleString("en")} dictated words` : "an empty document",
    async run(keys) {
      const before = await busyMs();
      await page.keyboard.type(keys, { delay: KEY_GAP_MS });
      const ms = ((await busyMs()) - before) / keys.length;
      // Otherwise the empty document would fill up from round to round.
      if (wordCount === 0)
        for (const key of ["Control+a", "Backspace"]) await page.keyboard.press(key);
      return { ms };
    },
    peakBytes: async () => undefined,
  };
}

export const row: Row = {
  async run({ rounds, smoke }) {
    const folder = await mkdtemp(join(tmpdir(), "rivulet-typing-"));
    const server = await startServer();
    const browsers = await Promise.all(
      [WORDS, 0].map((count) => launchChromium(join(folder, String(count)))),
    );
    try {
      const long = await typist(browsers[0].pages()[0], server.webUrl, WORDS);
      const empty = await typist(browsers[1].pages()[0], server.webUrl, 0);
      // Over 200 keys, so that each round pays for one snapshot.
      const keys = TEXT.repeat(smoke ? 1 : 3);
      const [ours, peer] = await takeTurns([long, empty], [keys], rounds, [TEXT.slice(0, 20)]);
      const note =
        "CPU time of the page's main thread for each key, with layout, painting and saving. " +
        "The goal is at most twice the cost in an empty document.";
      return [
        {
          work: "Typing in a long document",
          unit: "ms",
          better: "lower",
          ours,
          peer,
          goal: 0.5,
          note,
        },
      ];
    } finally {
      await Promise.all([server.stop(), ...browsers.map((browser) => browser.close())]);
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    }
  },
};
