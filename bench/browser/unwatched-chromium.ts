import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium, type Page } from "@playwright/test";
import { type ChromiumOptions, chromiumFlags } from "../../e2e/support/chromium.ts";
import { chromiumPath } from "../../scripts/setup/programs.ts";

/**
 * Chromium with Playwright attached only for the length of a `visit`. An attached debugger makes
 * the page's process keep a record of every request, which would be measured as a leak.
 */
export async function startUnwatchedChromium(folder: string, options: ChromiumOptions) {
  const flags = [
    ...(await chromiumFlags(folder, options)),
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    `--user-data-dir=${join(folder, "profile")}`,
    "--headless",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-port=0",
    "about:blank",
  ];
  const child = spawn(await chromiumPath(), flags, { stdio: ["ignore", "ignore", "pipe"] });
  const address = await new Promise<string>((resolve, reject) => {
    child.once("exit", () => reject(new Error("Chromium did not start.")));
    createInterface(child.stderr).on("line", (line) => {
      const found = /ws:\/\/\S+/.exec(line);
      if (found) resolve(found[0]);
    });
  });
  return {
    async visit<T>(use: (page: Page) => Promise<T>): Promise<T> {
      const connection = await chromium.connectOverCDP(address);
      try {
        return await use(connection.contexts()[0].pages()[0]);
      } finally {
        await connection.close();
      }
    },
    async close(): Promise<void> {
      if (child.kill()) await once(child, "exit");
    },
  };
}
