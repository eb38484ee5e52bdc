import { request as forward } from "node:http";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { dictationPage } from "../../e2e/support/dictating.ts";
import { fromPcm16 } from "../../src/audio/pcm.ts";
import { MODEL_GZIP_OPTIONS } from "../../src/server/http/compressed-copy.ts";
import { openBrowser } from "../harness/browser.ts";
import { closing, type OnClose } from "../harness/closing.ts";
import { serveLocally } from "../harness/local-server.ts";
import type { Row } from "../harness/row.ts";
import {
  serveTransformersJs,
  startTransformersJs,
} from "../peers/transformers-js/transformers-js.ts";
import { prepareBrowsers } from "./prepare-browsers.ts";
import { startRivulet } from "./rivulet.ts";
import { utterances } from "./speech.ts";

export const row: Row = {
  prepare: prepareBrowsers,
  run: (settings) =>
    closing(async (onClose) => {
      const [clip] = await utterances(settings.dataFolder, 1);
      const { server, name } = await startRivulet(settings, onClose);
      const ours = await megabytesFetched(server.webUrl, async (url, onDone) => {
        const { page } = await openBrowser(onDone, {
          microphone: fromPcm16(clip.pcm),
          loops: true,
        });
        await page.goto(`${url}/?engine=wasm#/dictate`);
        const { startButton, interim, finalWords } = dictationPage(page);
        await startButton.click();
        const hasWord = async () => (await interim.count()) > 0 || (await finalWords()) !== "";
        await expect.poll(hasWord, { intervals: [100], timeout: 300_000 }).toBe(true);
        return name;
      });
      const peer = await megabytesFetched(
        await serveTransformersJs(settings, onClose),
        async (url, onDone) => {
          const contender = await startTransformersJs(url, ["q8", "q8"], settings.threads, onDone);
          await contender.run(clip);
          return contender.name;
        },
      );
      const note =
        "Every file that a first visit asks for until it shows a word: for Rivulet, the whole app " +
        "with a microphone; for the peer, a bare page with its smallest formats. On both sides, " +
        "each file counts after gzip, although the hub would send the peer's graphs without it.";
      const size = { unit: "MB", better: "lower", ours } as const;
      return [
        { ...size, work: "Download before the first word", goal: 60 },
        { ...size, work: "The same download, beside the peer's", goal: 1, peer, note },
      ];
    }),
};

/** Lets `visit` reach `origin` through a proxy, and sizes the files that it asked for. */
async function megabytesFetched(
  origin: string,
  visit: (url: string, onClose: OnClose) => Promise<string>,
) {
  const paths = new Set<string>();
  const name = await closing(async (onClose) => {
    const url = await serveLocally((request, response) => {
      const { method, headers, url: path = "/" } = request;
      if (method === "GET") paths.add(path);
      const upstream = forward(origin, { method, headers, path }, (answer) => {
        answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers));
      });
      request.pipe(upstream.on("error", () => response.destroy()));
    }, onClose);
    return visit(url, onClose);
  });
  let bytes = 0;
  for (const path of paths) {
    const body = await (await fetch(new URL(path, origin))).arrayBuffer();
    const size = gzipSync(body, /\.onnx(\?|$)/.test(path) ? MODEL_GZIP_OPTIONS : {}).length;
    if (size > 200_000) console.error(`${(size / 1e6).toFixed(1)} MB ${path}`);
    bytes += size;
  }
  return { name, values: [bytes / 1e6] };
}
