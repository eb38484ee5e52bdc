/** What Rivulet's own app gives as its client's `storageName`. */
const APP_STORAGE_NAME = "rivulet";

/** `app` holds ONNX Runtime's binaries, and in Rivulet's own app also the pages' files. */
type CacheKind = "app" | "models" | "model-parts" | "custom-models";

const nameOf = (storageName: string, kind: CacheKind) => `${storageName}-${kind}-v1`;

/** The cache that the app's service worker answers from. */
export const APP_CACHE = nameOf(APP_STORAGE_NAME, "app");

/** A worker serves one client for life. */
let clientStorageName: string;

export function setStorageName(storageName: string): void {
  clientStorageName = storageName;
}

export function openCache(kind: CacheKind): Promise<Cache> {
  return caches.open(nameOf(clientStorageName, kind));
}
