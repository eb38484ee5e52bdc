import { Backend } from "./backend.ts";
import { SETTINGS_KEY, SettingsStore } from "./settings.ts";

let backend: Backend | undefined;

/** The page's one backend, made on first use from its address and the stored settings. */
export function pageBackend(): Backend {
  if (backend) return backend;
  const settings = new SettingsStore(() => localStorage, new URLSearchParams(location.search));
  const made = new Backend(settings, location.href);
  addEventListener("storage", ({ key }) => {
    if (key === SETTINGS_KEY) settings.reload();
  });
  addEventListener("online", () => void made.recheck());
  backend = made;
  return made;
}
