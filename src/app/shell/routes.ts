import { AudioLines, FlaskConical, Mic, Settings } from "lucide-react";
import { lazy, useSyncExternalStore } from "react";

export const ROUTES = [
  {
    hash: "#/dictate",
    title: "Dictate",
    icon: Mic,
    Page: lazy(async () => ({
      default: (await import("../dictation/dictation-page.tsx")).DictationPage,
    })),
  },
  {
    hash: "#/voices",
    title: "Voices",
    icon: AudioLines,
    Page: lazy(async () => ({ default: (await import("../voices/voices-page.tsx")).VoicesPage })),
  },
  {
    hash: "#/playground",
    title: "Playground",
    icon: FlaskConical,
    Page: lazy(async () => ({
      default: (await import("../playground/playground-page.tsx")).PlaygroundPage,
    })),
  },
  {
    hash: "#/settings",
    title: "Settings",
    icon: Settings,
    Page: lazy(async () => ({
      default: (await import("../settings/settings-page.tsx")).SettingsPage,
    })),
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
