import type { Transport } from "@connectrpc/connect";
import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { ObservableValue } from "../../async/observable.ts";
import type { Backend, Connection } from "../backends/backend.ts";
import type { Capabilities, ServerAccess } from "./capabilities.ts";
import { pingServer, probeServer, type ServerFacts } from "./probe-server.ts";
import { ServerFault, toServerFault } from "./server-fault.ts";
import type { ServerFetch } from "./server-fetch.ts";

export type ServerStatus =
  { kind: "checking" } | { kind: "up"; facts: ServerFacts } | { kind: "down"; fault: ServerFault };

const BUSY_CHECK_MS = 2_000;
const IDLE_CHECK_MS = 15_000;
/** A static host will not turn into a server, so it is hardly worth asking again. */
const HOPELESS_CHECK_MS = 120_000;

/** One server, and whether it can be used now. */
export class ServerBackend implements Backend, ServerAccess {
  readonly kind = "server";
  readonly status = new ObservableValue<ServerStatus>({ kind: "checking" });
  /** This server alone, with no failover. */
  readonly transport: Transport = {
    unary: async (...call) => (await this.#loadTransport()).unary(...call),
    stream: async (...call) => (await this.#loadTransport()).stream(...call),
  };
  readonly #calls = new Set<AbortController>();
  #capabilities?: Promise<Capabilities>;
  #check?: Promise<void>;
  #timer?: ReturnType<typeof setTimeout>;
  #avoidUntilMs = 0;
  #isClosed = false;

  constructor(
    readonly address: string,
    readonly fetch: ServerFetch,
    readonly customModels: () => readonly ModelEntry[],
  ) {
    void this.check();
  }

  /** A frozen server breaks no connection, so its health is checked until the release. */
  async connect(): Promise<Connection> {
    const call = new AbortController();
    if (this.#isClosed) call.abort(closed());
    else {
      call.signal.addEventListener("abort", () => this.#calls.delete(call));
      if (this.#calls.add(call).size === 1) this.#schedule(BUSY_CHECK_MS);
    }
    return { transport: this.transport, lost: call.signal, release: () => call.abort() };
  }

  /** Asked once, and again after any failure, since another server may have taken its place. */
  capabilities(): Promise<Capabilities> {
    this.#capabilities ??= Promise.all([
      import("./capabilities.ts"),
      import("./server-transport.ts"),
    ])
      .then(([{ findCapabilities }, { transportOver }]) =>
        findCapabilities(transportOver(this.fetch)),
      )
      .catch((error) => {
        this.#capabilities = undefined;
        throw error;
      });
    return this.#capabilities;
  }

  /**
   * Checks now, or joins the check under way. A server's health may pass while its token is wrong
   * or its upstream is gone, so this asks for more than the regular ping does.
   */
  check(): Promise<void> {
    this.#capabilities = undefined;
    return this.#checkOnce("probe");
  }

  /** Takes the server for down for a while, though its health checks may pass. */
  avoid(fault: ServerFault, ms: number): void {
    this.#avoidUntilMs = Date.now() + ms;
    this.status.set({ kind: "down", fault });
    this.#schedule(ms);
  }

  /** Ends the checks, and at once every call that is being watched. */
  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    for (const call of this.#calls) call.abort(closed());
  }

  #checkOnce(depth: "ping" | "probe"): Promise<void> {
    this.#check ??= this.#runCheck(depth).finally(() => {
      this.#check = undefined;
    });
    return this.#check;
  }

  async #runCheck(depth: "ping" | "probe"): Promise<void> {
    const before = this.status.get();
    let nextMs = BUSY_CHECK_MS;
    try {
      if (before.kind === "up" && depth === "ping") await pingServer(this.fetch, before.facts);
      else {
        const facts = await probeServer(this.fetch);
        if (Date.now() >= this.#avoidUntilMs) this.status.set({ kind: "up", facts });
      }
      if (this.#calls.size === 0 && this.status.get().kind === "up") nextMs = IDLE_CHECK_MS;
    } catch (error) {
      const fault = toServerFault(error);
      this.#capabilities = undefined;
      this.status.set({ kind: "down", fault });
      // A draining server still finishes the calls that it has.
      if (fault.kind !== "not-serving") for (const call of this.#calls) call.abort(fault);
      if (fault.isPermanent) return clearTimeout(this.#timer);
      if (fault.kind === "not-grpc-web") nextMs = HOPELESS_CHECK_MS;
      else if (fault.kind === "unauthorised") nextMs = IDLE_CHECK_MS;
    }
    this.#schedule(nextMs);
  }

  /** Connect stays off the first screen, which makes no call. */
  async #loadTransport(): Promise<Transport> {
    return (await import("./fitting-transport.ts")).fittingTransport(this);
  }

  #schedule(ms: number): void {
    clearTimeout(this.#timer);
    if (!this.#isClosed) this.#timer = setTimeout(() => void this.#checkOnce("ping"), ms);
  }
}

const closed = () => new ServerFault("unreachable", "Another backend was chosen.");
