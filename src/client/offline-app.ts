const RELOADED_KEY = "rivulet.reloaded-for-threads";

/** Installs the service worker, which keeps the app for offline use. */
export async function installServiceWorker(): Promise<void> {
  const container = navigator.serviceWorker;
  if (!container) return;
  container.addEventListener("controllerchange", reloadForThreads);
  await container.register("./sw.js");
  (await container.ready).active?.postMessage("keep-essentials");
}

/** Resolves once the app's larger pieces, which are otherwise kept on first use, are stored too. */
export async function keepWholeApp(): Promise<void> {
  if (!(await navigator.serviceWorker?.getRegistration())) return;
  const { active } = await navigator.serviceWorker.ready;
  const { port1, port2 } = new MessageChannel();
  active?.postMessage("keep-everything", [port2]);
  await new Promise((resolve) => {
    port1.onmessage = resolve;
  });
  port1.close();
}

/**
 * On a host that sets no COOP and COEP headers, the service worker adds them, but only from the next
 * page load. This is the app's one reload of its own accord, and it is never made once the user has
 * touched the page: until their next visit, WASM then runs on one thread.
 */
function reloadForThreads(): void {
  const isUntouched = navigator.userActivation?.hasBeenActive === false;
  if (crossOriginIsolated || !isUntouched || sessionStorage.getItem(RELOADED_KEY)) return;
  sessionStorage.setItem(RELOADED_KEY, "true");
  location.reload();
}
