import { findModel } from "../../../models/catalog/catalog.ts";
import { delay, within } from "../../async/delay.ts";

const RELOADED_KEY = "rivulet.reloaded-for-threads";
/** How long a first visit stays blank for a reload that is about to come. */
const RELOAD_PATIENCE_MS = 2_000;
const KEEP_WITHIN_MS = 180_000;

/**
 * Installs the service worker, which keeps the app for offline use. Show the app when this settles.
 *
 * On a host that sets no COOP and COEP headers, the service worker adds them, but only from the next
 * page load. That is the app's one reload of its own accord, and it is never made once the user has
 * touched the page: until their next visit, WASM then runs on one thread.
 */
export async function installServiceWorker(): Promise<void> {
  const container = navigator.serviceWorker;
  if (!container) return;
  const ready = container.register("./sw.js").then(() => container.ready);
  // Where a browser blocks service workers, the app works all the same, though not offline.
  ready.then(({ active }) => active?.postMessage("keep-essentials")).catch(() => {});
  if (crossOriginIsolated) return sessionStorage.removeItem(RELOADED_KEY);
  if (sessionStorage.getItem(RELOADED_KEY)) return;

  let isTouched = false;
  for (const type of ["pointerdown", "keydown", "click", "input", "drop"]) {
    addEventListener(
      type,
      () => {
        isTouched = true;
      },
      { capture: true, once: true },
    );
  }
  const reloading = ready.then(() => {
    if (isTouched) return;
    sessionStorage.setItem(RELOADED_KEY, "true");
    location.reload();
    return delay(RELOAD_PATIENCE_MS);
  });
  await Promise.race([reloading, delay(RELOAD_PATIENCE_MS)]);
}

/** Resolves once the larger pieces that these models use, otherwise kept on first use, are stored too. */
export function keepAppFor(modelIds: readonly string[]): Promise<void> {
  // An operator's own model may be a voice.
  const maySpeak = modelIds.some((id) => (findModel(id)?.job ?? "synthesis") === "synthesis");
  const message = "The app's own files could not be stored in time. Check your connection.";
  return within(KEEP_WITHIN_MS, message, ask(maySpeak ? "keep-everything" : "keep-large"));
}

async function ask(request: string): Promise<void> {
  if (!(await navigator.serviceWorker?.getRegistration())) return;
  const { active } = await navigator.serviceWorker.ready;
  const { port1, port2 } = new MessageChannel();
  active?.postMessage(request, [port2]);
  await new Promise((resolve) => {
    port1.onmessage = resolve;
  });
  port1.close();
}
