import { AudioLines, FlaskConical, Mic, Settings } from "lucide-react";
import { type ComponentType, lazy, useSyncExternalStore } from "react";
import { within } from "../../async/delay.ts";

const PAGE_WITHIN_MS = 60_000;

function lazyPage(load: () => Promise<ComponentType>) {
  return lazy(async () => ({
    default: await within(PAGE_WITHIN_MS, "Its script did not arrive.", load()),
  }));
}

export const ROUTES = [
  {
    hash: "#/dictate",
    title: "Dictate",
    icon: Mic,
    Page: lazyPage(async () => (await import("../dictation/dictation-page.tsx")).DictationPage),
  },
  {
    hash: "#/voices",
    title: "Voices",
    icon: AudioLines,
    Page: lazyPage(async () => (await import("../voices/voices-page.tsx")).VoicesPage),
  },
  {
    hash: "#/playground",
    title: "Playground",
    icon: FlaskConical,
    Page: lazyPage(async () => (await import("../playground/playground-page.tsx")).PlaygroundPage),
  },
  {
    hash: "#/settings",
    title: "Settings",
    icon: Settings,
    Page: lazyPage(async () => (await import("../settings/settings-page.tsx")).SettingsPage),
  },
] as const;

function subscribe(onChange: () => void): () => void {
  addEventListener("hashchange", onChange);
  return () => removeEventListener("hashchange", onChange);
}

/** The page that the address names, or the first. What follows a `?` is the page's own. */
export function useRoute(): (typeof ROUTES)[number] {
  const hash = useSyncExternalStore(subscribe, () => location.hash.replace(/\/?(\?.*)?$/, ""));
  return ROUTES.find((route) => route.hash === hash) ?? ROUTES[0];
}
