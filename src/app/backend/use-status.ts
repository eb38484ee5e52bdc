import type { ClientStatus } from "../../client/index.ts";
import { useObservable } from "../../react/index.ts";
import type { Settings } from "../settings/settings-store.ts";
import { pageClient, pageSettings } from "./page-client.ts";

/** Where work runs, why, and what is being downloaded. */
export function useStatus(): ClientStatus {
  return useObservable(pageClient().status);
}

/** Change them with `pageSettings().update`. */
export function useSettings(): Settings {
  return useObservable(pageSettings());
}
