import { createClient, type Transport } from "@connectrpc/connect";
import type { Page } from "@playwright/test";
import { Device } from "../../src/gen/rivulet/device/v1/device_pb.ts";
import { createPortTransport } from "../../src/rpc/port-transport.ts";

declare global {
  var enginePort: MessagePort;
  var fromEngine: (message: unknown) => void;
}

/**
 * A transport from Node to the built app's own Web Worker, running in `page`. It measures the
 * in-browser engine through its API, with no microphone or editor in between.
 */
export async function connectToPageEngine(
  page: Page,
  webUrl: string,
  runtime: "webgpu" | "wasm",
): Promise<Transport> {
  // Settings start the worker, which tells its address in this build.
  const started = page.waitForEvent("worker");
  await page.goto(new URL("?engine=wasm#/settings", webUrl).href);
  const workerUrl = (await started).url();

  const listeners: ((event: Event) => void)[] = [];
  await page.exposeFunction("fromEngine", (data: unknown) => {
    for (const listener of listeners) listener(new MessageEvent("message", { data }));
  });
  await page.evaluate(
    ({ workerUrl, runtime }) => {
      const { port1, port2: port } = new MessageChannel();
      const modelsUrl = new URL("models/", document.baseURI).href;
      const cores = navigator.hardwareConcurrency;
      const start = { runtime, modelsUrl, storageName: "rivulet", cores };
      const worker = new Worker(workerUrl, { type: "module" });
      worker.postMessage({ ...start, port, lifeLock: crypto.randomUUID() }, [port]);
      port1.addEventListener("message", ({ data }) => fromEngine(data));
      port1.start();
      Object.assign(globalThis, { enginePort: port1, engineWorker: worker });
    },
    { workerUrl, runtime },
  );
  return createPortTransport({
    postMessage(message) {
      // The page may have closed, which its test reports.
      page.evaluate((data) => enginePort.postMessage(data), message).catch(() => {});
    },
    addEventListener: (type, listener) => void (type === "message" && listeners.push(listener)),
  });
}

/** A worker whose GPU fails says so here, and leaves its calls for the page to end. */
export async function watchForFailure(engine: Transport): Promise<never> {
  for await (const { event } of createClient(Device, engine).watch({})) {
    if (event.case !== "download") throw new Error(event.value);
  }
  throw new Error("the worker ended");
}
