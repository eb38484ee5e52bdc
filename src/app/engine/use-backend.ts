import { useSyncExternalStore } from "react";
import type { Backend, BackendState } from "../../client/backend.ts";
import type { Observable } from "../../client/observable.ts";
import { pageBackend } from "../../client/page-backend.ts";
import type { Settings } from "../../client/settings.ts";

/** The page's backend. It never changes, and needs no provider. */
export function useBackend(): Backend {
  return pageBackend();
}

/** Renders again whenever the value changes. */
export function useObservable<T>(observable: Observable<T>): T {
  return useSyncExternalStore(observable.subscribe, observable.get);
}

/** Where work runs, why, and what is being downloaded. */
export function useBackendState(): BackendState {
  return useObservable(useBackend().state);
}

/** Change them with `useBackend().settings.update`. */
export function useSettings(): Settings {
  return useObservable(useBackend().settings);
}
