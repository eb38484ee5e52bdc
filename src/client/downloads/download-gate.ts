import type { Transport } from "@connectrpc/connect";
import type { Backend } from "../backend.ts";
import { delay } from "../delay.ts";
import { ObservableValue, waitFor } from "../observable.ts";
import { createRetryingTransport, type Leg } from "../retrying-transport.ts";
import type { ServerLink } from "../server/server-link.ts";
import {
  type DownloadSize,
  isLarge,
  type ModelNeed,
  mayBeLargeOnDevice,
  sizeOf,
} from "./download-size.ts";
import { fetchOnServer, needsOfDevice, needsOfServer } from "./model-needs.ts";
import { modelsForCall } from "./models-for-call.ts";

/** Why a call has not been made yet. */
export type DownloadWait = { readonly ids: readonly string[]; readonly size: DownloadSize } & (
  | { kind: "asking"; allow(): void }
  | { kind: "fetching" }
  | { kind: "building" }
);

/** One caller's wait for its models. */
interface Caller {
  readonly ids: readonly string[];
  readonly signal?: AbortSignal;
  show(wait: DownloadWait): void;
}

const PROGRESS_EVERY_MS = 400;
/** While the user is asked, another caller may start the download, or the server may go away. */
const LOOK_AGAIN_MS = 2_000;

/** Each as its `keyOf`. The user is asked once in a visit, whichever part of the app asks. */
const allowed = new ObservableValue<readonly string[]>([]);
const keyOf = (server: ServerLink | undefined, id: string) =>
  `${server?.address ?? "device"} ${id}`;

/** The models that a server is known to have, by its status, which is new when it comes back. */
const readyOnServer = new WeakMap<object, Set<string>>();

/**
 * Holds calls back until their models are at hand, and asks before a large download. Each part of
 * a page has its own gate, and shows its `wait` where the answer will appear.
 */
export class DownloadGate {
  readonly wait = new ObservableValue<DownloadWait | undefined>(undefined);
  /** For language and translation calls. */
  readonly transport: Transport = {
    unary: async (method, signal, timeoutMs, header, request) => {
      const transport = await this.open(modelsForCall(method, request), signal);
      return transport.unary(method, signal, timeoutMs, header, request);
    },
    stream: (...call) => this.backend.transport.stream(...call),
  };
  readonly #waits = new Map<Caller, DownloadWait>();

  constructor(private readonly backend: Backend) {}

  /** Resolves with the transport for calls that need these models, once they may be made. */
  async open(ids: readonly string[], signal?: AbortSignal): Promise<Transport> {
    const { backend } = this;
    const server = ids.length > 0 ? await this.#untilReady(ids, signal) : undefined;
    if (!server || !mayBeLargeOnDevice(ids)) return backend.transport;
    // The backend's own transport would take a failed call to this device, with nobody asked.
    return createRetryingTransport(() => async (callSignal) => {
      const link = await this.#untilReady(ids, callSignal);
      if (!link) return legOnDevice(backend);
      return legOn(link, async (error) => {
        if (!(await this.#hasLost(link))) throw error;
      });
    });
  }

  /** Gives the server that has the models, or undefined when this device is to run them. */
  async #untilReady(ids: readonly string[], signal?: AbortSignal): Promise<ServerLink | undefined> {
    const caller: Caller = { ids, signal, show: (wait) => this.#show(caller, wait) };
    try {
      for (;;) {
        const server = await this.backend.chooseNow(signal);
        const isReady = await this.#prepare(server, caller).catch(async (error) => {
          if (signal?.aborted || !server || !(await this.#hasLost(server))) throw error;
          return false;
        });
        if (isReady) return server;
      }
    } finally {
      this.#show(caller, undefined);
    }
  }

  /** False if the user had to be asked, after which things may stand otherwise. */
  async #prepare(server: ServerLink | undefined, caller: Caller): Promise<boolean> {
    const needs = server ? await missingOn(server, caller) : await this.#missingOnDevice(caller);
    const unasked = needs.filter(
      ({ id, stage }) => stage === "absent" && !allowed.get().includes(keyOf(server, id)),
    );
    if (isLarge(sizeOf(unasked))) {
      await ask(server, needs, caller);
      return false;
    }
    // This device's downloads start with the call, and show on every page.
    if (server) await fetchWithProgress(server, needs, caller);
    return true;
  }

  async #missingOnDevice({ ids, signal }: Caller): Promise<ModelNeed[]> {
    if (!mayBeLargeOnDevice(ids)) return [];
    return (await needsOfDevice(this.backend.local, signal)).filter(({ id }) => ids.includes(id));
  }

  /** Whether the server is gone, and this device may take over. */
  async #hasLost(server: ServerLink): Promise<boolean> {
    await server.check();
    return this.backend.usableServer !== server && this.backend.mayRunLocally;
  }

  #show(caller: Caller, wait: DownloadWait | undefined): void {
    if (wait) this.#waits.set(caller, wait);
    else this.#waits.delete(caller);
    this.wait.set([...this.#waits.values()].at(0));
  }
}

const rethrow = (error: unknown) => Promise.reject(error);

function legOnDevice({ localTransport }: Backend): Leg {
  return { transport: localTransport, lost: new AbortController().signal, recover: rethrow };
}

/** A try that ends if the server freezes. */
function legOn(server: ServerLink, recover: Leg["recover"] = rethrow): Leg {
  const call = server.watchCall();
  return { transport: server.transport, lost: call.signal, release: () => call.abort(), recover };
}

const watched = (server: ServerLink) => createRetryingTransport(() => async () => legOn(server));

async function missingOn(server: ServerLink, { ids, signal }: Caller): Promise<ModelNeed[]> {
  const status = server.status.get();
  const ready = readyOnServer.get(status) ?? new Set();
  readyOnServer.set(status, ready);
  if (ids.every((id) => ready.has(id))) return [];
  const needs = await needsOfServer(watched(server), signal);
  for (const id of ids) if (!needs.some((need) => need.id === id)) ready.add(id);
  return needs.filter(({ id }) => ids.includes(id));
}

/** Resolves when the user has agreed, or when it is time to look again. */
async function ask(server: ServerLink | undefined, needs: ModelNeed[], { signal, show }: Caller) {
  const ids = needs.map(({ id }) => id);
  const before = allowed.get();
  const allow = () => allowed.set([...allowed.get(), ...ids.map((id) => keyOf(server, id))]);
  show({ kind: "asking", ids, size: sizeOf(needs), allow });
  const over = new AbortController();
  const agreed = waitFor(allowed, (now) => now !== before || undefined, over.signal);
  await Promise.race([agreed, delay(LOOK_AGAIN_MS, signal)]).finally(() => over.abort());
}

async function fetchWithProgress(server: ServerLink, needs: ModelNeed[], { signal, show }: Caller) {
  if (needs.length === 0) return;
  const ids = needs.map(({ id }) => id);
  const total = sizeOf(needs);
  for (;;) {
    const left = await fetchOnServer(watched(server), ids, signal);
    if (left.length === 0) return;
    const { serverBytes, loadedBytes } = sizeOf(left);
    const missingBytes = serverBytes - loadedBytes;
    const size = { ...total, loadedBytes: total.serverBytes - missingBytes };
    show({ kind: missingBytes > 0 ? "fetching" : "building", ids, size });
    await delay(PROGRESS_EVERY_MS, signal);
  }
}
