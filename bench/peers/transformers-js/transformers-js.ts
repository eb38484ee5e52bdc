import { createReadStream, existsSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { openBrowser } from "../../harness/browser.ts";
import type { OnClose } from "../../harness/closing.ts";
import { serveLocally } from "../../harness/local-server.ts";
import type { BenchSettings } from "../../harness/row.ts";
import type { Contender } from "../../harness/turns.ts";
import type { Heard, Speech } from "../../recognition/speech.ts";
import { convertedModel } from "../conversion/converted-model.ts";
import { installedLibrary, VERSION } from "./library.ts";

declare global {
  /** Defined by page.html. */
  var peer: {
    load(dtype: object, threads: number): Promise<void>;
    transcribe(pcm: Uint8Array): Promise<Heard>;
  };
}

/** The number formats of the encoder and of the decoder. */
export type Formats = readonly [string, string];

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".wasm": "application/wasm",
};

export async function prepareTransformersJs({ asrModel }: BenchSettings) {
  const library = await installedLibrary();
  return {
    page: import.meta.dirname,
    library: join(library, "@huggingface/transformers/dist"),
    runtime: join(library, "onnxruntime-web/dist"),
    whisper: await convertedModel("transformers.js", asrModel),
  };
}

/** Serves the peer's page, library and model, isolated so that WASM may use threads. */
export async function serveTransformersJs(
  settings: BenchSettings,
  onClose: OnClose,
): Promise<string> {
  const folders = new Map(Object.entries(await prepareTransformersJs(settings)));
  return serveLocally((request, response) => {
    const [, name, ...rest] = new URL(request.url ?? "", "http://localhost").pathname.split("/");
    const folder = folders.get(name);
    const path = folder && join(folder, ...rest);
    if (!path || !existsSync(path) || !statSync(path).isFile())
      return void response.writeHead(404).end();
    response.writeHead(200, {
      "Content-Type": TYPES[extname(path)] ?? "application/octet-stream",
      "Content-Length": statSync(path).size,
      "Cross-Origin-Opener-Policy": "same-origin",
      "Cross-Origin-Embedder-Policy": "require-corp",
    });
    createReadStream(path).pipe(response);
  }, onClose);
}

export async function startTransformersJs(
  url: string,
  [encoder, decoder]: Formats,
  threads: number,
  onClose: OnClose,
): Promise<Contender<Speech, Heard>> {
  const { page, peakBytes, version } = await openBrowser(onClose);
  await page.goto(`${url}/page/page.html`);
  const dtype = { encoder_model: encoder, decoder_model_merged: decoder };
  await page.evaluate(([formats, count]) => peer.load(formats, count), [dtype, threads] as const);
  return {
    name: `transformers.js ${VERSION}, ${encoder} encoder, ${decoder} decoder, Chromium ${version}`,
    run: ({ pcm }) => page.evaluate((bytes) => peer.transcribe(bytes), pcm),
    peakBytes,
  };
}
