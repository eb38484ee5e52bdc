import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type BrowserContext, test as base, expect, type Page } from "@playwright/test";
import { type ChromiumOptions, launchChromium } from "./chromium.ts";
import { playWithoutLoss } from "./lossless-microphone.ts";
import { startServer, type TestServer } from "./server.ts";

interface TestFixtures {
  /**
   * A page in a Chromium of its own, with a real profile and, on request, speech in its microphone.
   * A second call restarts the browser on the same profile. An uncaught error fails the test.
   * Tests run side by side, so the page sees one core unless told otherwise.
   */
  launch(options?: ChromiumOptions & { cores?: number }): Promise<Page>;
  /** Stops a server or a proxy when the test ends, the last one first. */
  own<T extends { stop(): unknown }>(starting: Promise<T>): Promise<T>;
}

/** Playwright's `test`, whose plain `page` has the shared `server` as its base URL. */
export const test = base.extend<TestFixtures, { server: TestServer }>({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it.
    async ({}, use) => {
      const server = await startServer([], { env: { RIVULET_THREADS: "1" } });
      await use(server);
      await server.stop();
    },
    { scope: "worker", timeout: 600_000 },
  ],
  launchOptions: [
    ({ launchOptions }, use) =>
      use({ ...launchOptions, executablePath: process.env.CHROMIUM_PATH }),
    { scope: "worker" },
  ],
  baseURL: ({ server }, use) => use(server.webUrl),

  // biome-ignore lint/correctness/noEmptyPattern: as above.
  async own({}, use) {
    const owned: { stop(): unknown }[] = [];
    await use(async (starting) => {
      owned.push(await starting);
      return starting;
    });
    for (const each of owned.reverse()) await each.stop();
  },

  // biome-ignore lint/correctness/noEmptyPattern: as above.
  async launch({}, use) {
    const folder = await mkdtemp(join(tmpdir(), "rivulet-browser-"));
    const uncaught: Error[] = [];
    let context: BrowserContext | undefined;
    await use(async (options) => {
      await context?.close();
      context = await launchChromium(folder, options);
      context.on("weberror", (error) => uncaught.push(error.error()));
      await context.addInitScript(
        `Object.defineProperty(Navigator.prototype, "hardwareConcurrency", { value: ${options?.cores ?? 1} })`,
      );
      if (options?.microphone && !options.loops) await playWithoutLoss(context, options.microphone);
      return context.pages()[0];
    });
    await context?.close();
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    expect(uncaught).toEqual([]);
  },
});

export { expect };
