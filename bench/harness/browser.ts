import type { Page } from "@playwright/test";
import { type ChromiumOptions, launchChromium } from "../../e2e/support/chromium.ts";
import type { OnClose } from "./closing.ts";
import { peakBytes } from "./process-usage.ts";
import { scratchFolder } from "./scratch-folder.ts";

export interface BenchBrowser {
  readonly page: Page;
  readonly version: string;
  /** Of the process that holds the page and its workers. */
  peakBytes(): Promise<number | undefined>;
}

/** A Chromium of its own with an empty profile, so that no contender shares memory or a cache. */
export async function openBrowser(
  onClose: OnClose,
  options?: ChromiumOptions,
): Promise<BenchBrowser> {
  const context = await launchChromium(await scratchFolder(onClose), options);
  onClose(() => context.close());
  context.setDefaultTimeout(300_000);
  const browser = context.browser();
  if (!browser) throw new Error("Chromium did not start.");
  return {
    page: await context.newPage(),
    version: browser.version(),
    async peakBytes() {
      const session = await browser.newBrowserCDPSession();
      const { processInfo } = await session.send("SystemInfo.getProcessInfo");
      const renderers = processInfo.filter(({ type }) => type === "renderer");
      const peaks = await Promise.all(renderers.map(({ id }) => peakBytes(id)));
      return Math.max(...peaks.map((bytes) => bytes ?? 0)) || undefined;
    },
  };
}
