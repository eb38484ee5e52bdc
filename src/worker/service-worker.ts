import { APP_CACHE } from "./cache-names.ts";

/** This build's files by their path from the app's folder. The build writes them in. */
declare const APP_FILES: {
  /** What the pages and the in-browser engine need in order to start. */
  essential: string[];
  /** Kept on first use, or when the user fetches a model for offline use. */
  large: string[];
  /** The same, but only for a voice. */
  forVoices: string[];
  /** Kept on first use only. */
  onUse: string[];
  /** ONNX Runtime's binaries. The engine's worker stores the one that it runs. */
  runtimes: string[];
};

// TypeScript cannot have the DOM's and the service worker's globals in one program.
interface WorkerEvent extends MessageEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
  addRoutes?(route: { condition: { requestMethod: string }; source: "network" }): Promise<void>;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

/** A frozen server keeps its connections open, so only time tells that it is gone. */
const PAGE_WITHIN_MS = 3_000;
/** No script or other file of the app is waited for longer than this, so no `import()` hangs. */
const FILE_WITHIN_MS = 60_000;

const toUrl = (path: string) => new URL(path, self.registration.scope).href;
const PAGE = toUrl("./");
const BUILDS = toUrl("builds.json");
const essential = APP_FILES.essential.map(toUrl);
const large = APP_FILES.large.map(toUrl);
const forVoices = APP_FILES.forVoices.map(toUrl);
const onUse = APP_FILES.onUse.map(toUrl);
const runtimes = APP_FILES.runtimes.map(toUrl);
const optional = [...large, ...forVoices, ...onUse, ...runtimes];
/** What a page may ask to have kept, beside the essential files. */
const REQUESTS = new Map([
  ["keep-large", large],
  ["keep-everything", [...large, ...forVoices]],
]);
/** Only these have their content's hash in their name. */
const isImmutable = (url: string) => url.startsWith(toUrl("assets/"));

// A new build takes over at once and reloads nothing: open pages keep their own build's files.
// A first install stores nothing yet, since a page may be waiting for its isolation headers.
self.addEventListener("install", (event) => {
  // Calls go around this worker. It would be handed a copy of their audio, which it keeps for long.
  const calls = event.addRoutes?.({ condition: { requestMethod: "POST" }, source: "network" });
  const stored = self.registration.active ? keepUpdate() : Promise.resolve();
  event.waitUntil(Promise.all([stored, calls?.catch(() => {})]).then(() => self.skipWaiting()));
});

self.addEventListener("activate", (event) => {
  event.waitUntil(Promise.all([self.clients.claim(), dropOldBuilds()]));
});

self.addEventListener("message", (event) => {
  const urls = [...essential, ...(REQUESTS.get(event.data) ?? [])];
  event.waitUntil(keep(urls).finally(() => event.ports[0]?.postMessage("done")));
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  if (request.method !== "GET" || runtimes.includes(url)) return;
  if (isImmutable(url)) event.respondWith(cacheFirst(url).then(isolate));
  else if (essential.includes(url)) event.respondWith(networkFirst(request, url).then(isolate));
});

async function cacheFirst(url: string): Promise<Response> {
  const cache = await caches.open(APP_CACHE);
  const stored = await cache.match(url, { ignoreVary: true });
  if (stored) return stored;
  const response = await fetch(url, { signal: AbortSignal.timeout(FILE_WITHIN_MS) });
  // With a full disk the app still runs.
  if (isFile(url, response)) await cache.put(url, response.clone()).catch(() => {});
  return response;
}

/** The answer is not stored: the page for offline use must stay the one whose files are kept. */
async function networkFirst(request: Request, url: string): Promise<Response> {
  const fresh = fetch(request);
  const stored = await caches.match(url, { cacheName: APP_CACHE, ignoreVary: true });
  if (!stored) return fresh;
  return Promise.race([
    fresh.then((response) => (response.status < 500 ? response : stored)).catch(() => stored),
    new Promise<Response>((resolve) => setTimeout(resolve, PAGE_WITHIN_MS, stored)),
  ]);
}

/** Adds the headers that WebAssembly threads need, where the host has not. */
function isolate(response: Response): Response {
  if (!response.ok || response.headers.has("cross-origin-embedder-policy")) return response;
  const headers = new Headers(response.headers);
  // Safari lacks `credentialless`, without which a CORS fault looks like a dead host.
  const isWebKit = /Version\/.*Safari|iPhone|iPad/.test(navigator.userAgent);
  headers.set("cross-origin-embedder-policy", isWebKit ? "require-corp" : "credentialless");
  headers.set("cross-origin-opener-policy", "same-origin");
  return new Response(response.body, { status: response.status, headers });
}

/** Some hosts answer a missing file with the app's page. */
function isFile(url: string, response: Response): boolean {
  const isPage = response.headers.get("content-type")?.startsWith("text/html");
  return response.status === 200 && (url === PAGE || !isPage);
}

/** The page goes in after the files that it names, so that an offline start never lacks one. */
async function keep(urls: string[], isStale = (_url: string) => false): Promise<void> {
  const cache = await caches.open(APP_CACHE);
  const keepOne = async (url: string) => {
    if (!isStale(url) && (await cache.match(url, { ignoreVary: true }))) return;
    const response = await fetch(url, { cache: isImmutable(url) ? "default" : "no-cache" });
    if (!isFile(url, response)) throw new Error(`${url} is missing.`);
    await cache.put(url, response);
  };
  await Promise.all(urls.filter((url) => url !== PAGE).map(keepOne));
  await keepOne(PAGE);
}

/** What worked offline before the update still does after it. */
async function keepUpdate(): Promise<void> {
  const withoutHash = (url: string) => url.replace(/-[\w-]{8}\.(\w+)$/, ".$1");
  const had = (await (await caches.open(APP_CACHE)).keys()).map(({ url }) => withoutHash(url));
  const used = optional.filter((url) => had.includes(withoutHash(url)));
  await keep([...essential, ...used], (url) => !isImmutable(url));
}

/** Keeps this build and the one before it, which an open tab may still be running. */
async function dropOldBuilds(): Promise<void> {
  const cache = await caches.open(APP_CACHE);
  const [previous = [], older = []]: string[][] = (await (await cache.match(BUILDS))?.json()) ?? [];
  const builds = [[...essential, ...optional], previous];
  const kept = new Set(builds.flat());
  await Promise.all(older.filter((url) => !kept.has(url)).map((url) => cache.delete(url)));
  await cache.put(BUILDS, Response.json(builds));
}
