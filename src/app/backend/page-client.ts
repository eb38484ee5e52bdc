import { RivuletClient } from "../../client/index.ts";
import { SETTINGS_KEY, SettingsStore } from "../settings/settings-store.ts";
import { keepAppFor } from "../shell/offline-app.ts";
import { LinkedServer } from "./linked-server.ts";

/** Users' speech and models lie under this name, and the service worker shares one of its caches. */
const STORAGE_NAME = "rivulet";

let connected: ReturnType<typeof connect> | undefined;

/** Made on first use, from the page's address and what is stored. */
function page() {
  connected ??= connect();
  return connected;
}

export const pageClient = (): RivuletClient => page().client;
export const pageSettings = (): SettingsStore => page().settings;
export const linkedServer = (): LinkedServer => page().linked;

function connect() {
  const query = new URLSearchParams(location.search);
  const settings = new SettingsStore(() => localStorage, query);
  addEventListener("storage", ({ key }) => {
    if (key === SETTINGS_KEY) settings.reload();
  });
  const linked = new LinkedServer(settings, query);
  const client = new RivuletClient({
    ...linked.clientSettings.get(),
    modelsUrl: new URL("models/", document.baseURI),
    storageName: STORAGE_NAME,
    // The page's site is often the very server that may go away.
    prefetchFallback: true,
    keepOffline: keepAppFor,
  });
  linked.clientSettings.subscribe(() => client.configure(linked.clientSettings.get()));
  // A model that its first use has fetched works offline too, with all that the app loads for it.
  const fetched = new Set(["runtime"]);
  client.status.subscribe(() => {
    for (const { id } of client.status.get().downloads) {
      if (!fetched.has(id)) keepAppFor([id]).catch(() => {});
      fetched.add(id);
    }
  });
  client.settings.subscribe(() => {
    const { gpuFailure } = client.settings.get();
    if (gpuFailure === linked.clientSettings.get().gpuFailure) return;
    settings.update({ gpuFailure, gpuFailureUserAgent: navigator.userAgent });
  });
  return { client, settings, linked };
}
