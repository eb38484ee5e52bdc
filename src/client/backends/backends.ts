import type { Transport } from "@connectrpc/connect";
import { ObservableValue, waitFor } from "../../async/observable.ts";
import { createFailoverTransport } from "../calls/failover-transport.ts";
import { DeviceBackend } from "../device/device-backend.ts";
import { Fallback } from "../device/fallback.ts";
import { ModelSite } from "../models/model-site.ts";
import type { ServerBackend } from "../server/server-backend.ts";
import { ServerChoice } from "../server/server-choice.ts";
import type { ServerFault } from "../server/server-fault.ts";
import type { ClientSettings } from "./settings.ts";
import type { BackendStatus, ClientStatus } from "./status.ts";

/** The part of a client's options that holds for its life. */
export interface FixedOptions {
  /**
   * Where this device gets its models: the `models/` folder of a Rivulet server, or of a site that
   * `rivulet export` wrote. The default is the server's own.
   */
  readonly modelsUrl?: string | URL;
  /** Begins the name of each database and cache. The default is "rivulet-client". */
  readonly storageName?: string;
  /**
   * Under `auto`, the first dictation on the server fetches the engine and the recognition model in
   * the background. On by default without `modelsUrl`, since the models then go with the server.
   */
  readonly prefetchFallback?: boolean;
  /** Called whenever models are stored. Store what your page needs to run them with no network. */
  readonly keepOffline?: (modelIds: readonly string[]) => Promise<void>;
}

/** A client's server and this device, and which of the two is to be used now. */
export class Backends {
  readonly settings: ObservableValue<ClientSettings>;
  readonly status = new ObservableValue<ClientStatus>({
    backend: { kind: "checking" },
    downloads: [],
  });
  readonly storageName: string;
  readonly keepOffline?: (modelIds: readonly string[]) => Promise<void>;
  readonly site: ModelSite;
  readonly device: DeviceBackend;
  readonly fallback: Fallback;
  readonly transport: Transport = createFailoverTransport(this);
  readonly deviceTransport: Transport = createFailoverTransport(this, {
    choose: async () => this.device,
  });
  readonly #prefetchesFallback: boolean;
  readonly #server: ServerChoice;
  readonly #deviceHolds = new Set<{ fault?: ServerFault; hasAnswered: boolean }>();
  readonly #life = new AbortController();
  #hasStarted = false;

  constructor(initial: ClientSettings, options: FixedOptions) {
    const settings = new ObservableValue(initial);
    this.settings = settings;
    this.storageName = options.storageName ?? "rivulet-client";
    this.keepOffline = options.keepOffline;
    this.#prefetchesFallback = options.prefetchFallback ?? !options.modelsUrl;
    this.site = new ModelSite(options.modelsUrl, () => settings.get().server);
    this.device = new DeviceBackend(settings, this, this.#life.signal);
    this.#server = new ServerChoice(settings, this.site.customModels.get);
    this.fallback = new Fallback(
      this,
      () => settings.get().model,
      () => this.isFallingBack && this.usableServer !== undefined,
    );
    const { choice, downloads, problem } = this.device;
    for (const source of [this.#server.status, choice, downloads, problem, this.fallback.state]) {
      source.subscribe(() => this.#publish());
    }
    this.#keepFallbackCurrent();
    settings.subscribe(() => {
      if (choice.get()) void this.device.choose();
      this.#publish();
    });
    const { signal } = this.#life;
    globalThis.addEventListener?.("online", () => void this.recheck(), { signal });
    // Where a page is only rendered, as in Node, nothing runs before the first call.
    if (globalThis.location) this.start();
  }

  /** Begins to watch the server, and to choose this device's runtime. */
  start(): void {
    if (this.#hasStarted || this.#life.signal.aborted) return;
    this.#hasStarted = true;
    this.#server.start();
    this.#publish();
  }

  get mayUseDevice(): boolean {
    return this.settings.get().backend !== "server";
  }

  /** True when this device only runs what the server cannot. */
  get isFallingBack(): boolean {
    return this.settings.get().backend === "auto";
  }

  get usableServer(): ServerBackend | undefined {
    return this.#server.status.get()?.kind === "up" ? this.#server.server : undefined;
  }

  /** A static host has no server to lose, and is where this device gets its models. */
  get #isServerLost(): boolean {
    const status = this.#server.status.get();
    return status?.kind === "down" && status.fault.kind !== "not-grpc-web";
  }

  /** Call it when recognition begins on the server. The fallback is then fetched by itself. */
  expectFailover({ speakers = false } = {}): void {
    if (!this.isFallingBack || !this.#prefetchesFallback) return;
    const isUnderWay = ["ready", "fetching"].includes(this.fallback.state.get().kind);
    if (!isUnderWay) void this.fallback.prepare();
    if (speakers) this.fallback.addSpeakerModel();
  }

  close(): void {
    this.#life.abort(new Error("The client has been closed."));
    this.#server.close();
    // Wakes the calls that wait for a backend.
    this.#publish();
  }

  /** Asks the server again now, as when the network is back. */
  async recheck(): Promise<void> {
    this.start();
    await this.#server.server?.check();
    if (this.fallback.state.get().kind === "failed") await this.fallback.refresh();
  }

  /** Where only the server may be used, it waits for it, and throws a fault that cannot pass. */
  async choose(signal?: AbortSignal): Promise<ServerBackend | DeviceBackend> {
    this.start();
    const pick = () => {
      const status = this.#server.status.get();
      if (this.#life.signal.aborted) return this.#life.signal.reason as Error;
      if (this.usableServer) return this.usableServer;
      if (this.mayUseDevice && status?.kind !== "checking") return this.device;
      return status?.kind === "down" && status.fault.isPermanent ? status.fault : undefined;
    };
    const picked = await waitFor(this.status, pick, signal);
    if (picked instanceof Error) throw picked;
    return picked;
  }

  /** The same, but throws the server's fault where `choose` would wait for it to pass. */
  async chooseNow(signal?: AbortSignal): Promise<ServerBackend | DeviceBackend> {
    this.#life.signal.throwIfAborted();
    if (!this.mayUseDevice && !this.usableServer) await this.recheck();
    const status = this.#server.status.get();
    if (!this.mayUseDevice && status?.kind === "down") throw status.fault;
    return this.choose(signal);
  }

  /**
   * Keeps the status on this device while a dictation runs here, though the server is up: it has
   * only just come back, or it has refused this dictation with `fault`.
   */
  holdDevice(fault?: ServerFault) {
    const hold = { fault, hasAnswered: false };
    this.#deviceHolds.add(hold);
    this.#publish();
    return {
      /** This device has answered, whatever was feared of its models. */
      confirm: () => {
        if (hold.hasAnswered) return;
        hold.hasAnswered = true;
        this.device.problem.set(undefined);
        this.#publish();
      },
      release: () => {
        this.#deviceHolds.delete(hold);
        this.#publish();
      },
    };
  }

  #keepFallbackCurrent(): void {
    const { fallback, device } = this;
    const refreshIfKnown = () => {
      if (fallback.state.get().kind !== "unknown") void fallback.refresh();
    };
    let wasLost = this.#isServerLost;
    this.#server.status.subscribe(() => {
      if (this.#isServerLost !== wasLost) fallback.reconsider();
      wasLost = this.#isServerLost;
    });
    this.settings.subscribe(refreshIfKnown);
    // With the server gone, a dictation fetches its model by itself.
    device.downloads.subscribe(() => {
      if (this.#isServerLost && device.downloads.get().length === 0) refreshIfKnown();
    });
  }

  #publish(): void {
    if (!this.#hasStarted) return;
    const backend = this.#describe();
    const fallback = this.fallback.state.get();
    const inBackground = backend.kind === "server" && fallback.kind === "fetching";
    this.status.set({
      backend,
      downloads: this.device.downloads
        .get()
        .filter(({ id }) => !(inBackground && fallback.ids.includes(id))),
    });
  }

  #describe(): BackendStatus {
    const status = this.#server.status.get();
    const before = this.status.get().backend;
    const server = this.usableServer;
    const refusal = [...this.#deviceHolds].find((hold) => hold.fault)?.fault;
    if (server && !refusal) {
      const isHeld = this.#deviceHolds.size > 0 && before.kind === "device";
      return isHeld ? before : { kind: "server", address: server.address };
    }
    if (status?.kind === "checking") return status;
    const fault = status?.kind === "down" ? status.fault : refusal;
    return this.mayUseDevice ? this.#describeDevice(fault) : { kind: "waiting", fault };
  }

  #describeDevice(fault: ServerFault | undefined): BackendStatus {
    const choice = this.device.choice.get();
    if (!choice) void this.device.choose();
    const isRunning = [...this.#deviceHolds].some((hold) => hold.hasAnswered);
    const fallback = this.#isServerLost && !isRunning ? this.fallback.state.get() : undefined;
    if (fallback?.kind === "unknown") void this.fallback.refresh();
    if (!choice || fallback?.kind === "unknown") return { kind: "checking" };
    const deviceProblem =
      this.device.problem.get() ?? (fallback?.kind === "failed" ? fallback.reason : undefined);
    return deviceProblem
      ? { kind: "waiting", fault, deviceProblem }
      : { kind: "device", ...choice, fault };
  }
}
