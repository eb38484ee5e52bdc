import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { createInterface } from "node:readline";
import { expect } from "@playwright/test";
import { endProcess } from "../../scripts/server-process.ts";
import { debianProgram } from "../../scripts/setup/programs.ts";
import type { DrivenBrowser } from "./driven-browser.ts";

/** WebKitGTK on a virtual screen, over classic WebDriver, which is all that it speaks. */
export async function startWebKit(env: NodeJS.ProcessEnv): Promise<DrivenBrowser> {
  const screen = spawn(debianProgram("Xvfb"), ["-displayfd", "1", "-screen", "0", "1280x900x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [display] = await once(createInterface(screen.stdout), "line");
  const port = await freePort();
  const driver = spawn(debianProgram("WebKitWebDriver"), [`--port=${port}`], {
    env: { ...env, DISPLAY: `:${display}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
    stdio: "ignore",
  });
  async function send(method: string, path: string, body?: object) {
    const url = `http://127.0.0.1:${port}${path}`;
    const response = await fetch(url, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }
  await expect(() => send("GET", "/status")).toPass();
  const session = `/session/${(await send("POST", "/session", { capabilities: {} })).sessionId}`;
  return {
    goto: (url) => send("POST", `${session}/url`, { url }),
    async click(value) {
      const element = await send("POST", `${session}/element`, { using: "xpath", value });
      await send("POST", `${session}/element/${Object.values(element)[0]}/click`, {});
    },
    evaluate: (expression) =>
      send("POST", `${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    async stop() {
      await send("DELETE", session).catch(() => {});
      await Promise.all([driver, screen].map((child) => endProcess(child, "SIGTERM")));
    },
  };
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
