import { join } from "node:path";
import { build, createServer } from "vite";
import { startServer } from "../support/server.ts";
import { startStaticHost } from "../support/static-host.ts";

/** A user's project, with nothing in it but the installed package and a copy of its examples. */
export const PROJECT = process.env.INSTALLED_IN ?? "";
export const INSTALLED = join(PROJECT, "node_modules/rivulet");

export const exampleFolder = (name: string) => join(PROJECT, "examples", name);

/** Vite as it comes, with no configuration. */
const viteOn = (example: string) =>
  ({ root: exampleFolder(example), configFile: false, logLevel: "error" }) as const;

/** The ways in which a page's files reach the browser. */
export const HOSTS = {
  async "no bundler"(example: string) {
    const host = await startStaticHost(PROJECT);
    return { url: `${host.url}examples/${example}/index.html`, stop: host.stop };
  },
  async "vite build"(example: string) {
    const outDir = join(PROJECT, "built", `${example}-${process.pid}`);
    await build({ ...viteOn(example), base: "./", build: { outDir, reportCompressedSize: false } });
    return startStaticHost(outDir);
  },
  async "vite dev"(example: string) {
    const vite = await createServer({ ...viteOn(example), server: { port: 0 } });
    await vite.listen();
    return { url: vite.resolvedUrls?.local[0] ?? "", stop: () => vite.close() };
  },
};

/** The installed copy's server, which a page of another origin may use. */
export function startInstalledServer(pageUrl?: string) {
  return startServer(pageUrl ? ["--allow-origin", new URL(pageUrl).origin] : [], {
    bin: join(INSTALLED, "dist/server/rivulet.js"),
    env: { RIVULET_THREADS: "1" },
  });
}
