import type { Transport } from "@connectrpc/connect";
import { createFallbackTransport } from "./fallback-transport.ts";
import { Fallback } from "./local/fallback.ts";
import { type DownloadProgress, LocalEngine } from "./local/local-engine.ts";
import { type Observable, ObservableValue, waitFor } from "./observable.ts";
import { ServerChoice } from "./server/server-choice.ts";
import type { ServerFault } from "./server/server-fault.ts";
import type { ServerLink } from "./server/server-link.ts";
import type { LocalRuntime, SettingsStore } from "./settings.ts";

/** Where work runs now, and why. */
export type Placement =
  | { kind: "checking" }
  | { kind: "server"; address: string }
  /** Nothing can run. Dictation keeps its audio, and goes on as soon as a backend can take it. */
  | {
      kind: "waiting";
      /** What is wrong with the server. Unset when the user chose this device. */
      fault?: ServerFault;
      /** What is wrong with this device. Unset under "Server only". */
      deviceProblem?: string;
    }
  | {
      kind: "local";
      runtime: LocalRuntime;
      /** What is wrong with the server. Unset when the user chose this device. */
      fault?: ServerFault;
      /** Why the runtime is not WebGPU, where the user might have expected that. */
      note?: string;
    };

export interface BackendState {
  readonly placement: Placement;
  /** The downloads that work is waiting for, which the fallback's in the background is not. */
  readonly downloads: readonly DownloadProgress[];
  /** A server on another origin that `?server=` names. It gets nothing before `answerConsent`. */
  readonly consentFor?: string;
}

/** The app's one way to Riva's services, wherever they run. */
export class Backend {
  readonly local: LocalEngine;
  /**
   * For synthesis, language and unary recognition calls. It follows the settings: the server when
   * it is usable, and this device when it is not. It never answers from elsewhere than `state` says.
   */
  readonly transport: Transport;
  /** Always the in-browser engine. Nothing that is sent here leaves the page. */
  readonly localTransport: Transport;
  readonly #state = new ObservableValue<BackendState>({
    placement: { kind: "checking" },
    downloads: [],
  });
  readonly state: Observable<BackendState> = this.#state;
  readonly fallback: Fallback;
  readonly #server: ServerChoice;
  readonly #localHolds = new Set<{ fault?: ServerFault; hasAnswered: boolean }>();

  constructor(
    readonly settings: SettingsStore,
    pageUrl: string,
  ) {
    this.local = new LocalEngine(settings);
    this.localTransport = this.local.transport;
    this.transport = createFallbackTransport(this);
    this.#server = new ServerChoice(settings, pageUrl);
    this.fallback = new Fallback(
      this.local,
      () => settings.get().model,
      () => this.isFallingBack && this.usableServer !== undefined,
    );
    const { choice, downloads, problem } = this.local;
    for (const source of [this.#server.status, choice, downloads, problem, this.fallback.state]) {
      source.subscribe(() => this.#publish());
    }
    this.#keepFallbackCurrent();
    settings.subscribe(() => {
      if (choice.get()) void this.local.choose();
      this.#publish();
    });
    this.#publish();
  }

  /** False under "Server only". */
  get mayRunLocally(): boolean {
    return this.settings.get().engine !== "server";
  }

  /** True when this device only runs what the server cannot. */
  get isFallingBack(): boolean {
    return this.settings.get().engine === "auto";
  }

  get usableServer(): ServerLink | undefined {
    return this.#server.status.get()?.kind === "up" ? this.#server.link : undefined;
  }

  /** A static host has no server to lose, and is where this device gets its models. */
  get #isServerLost(): boolean {
    const status = this.#server.status.get();
    return status?.kind === "down" && status.fault.kind !== "not-grpc-web";
  }

  /** Call it when recognition begins on the server. The fallback is then fetched by itself. */
  expectFailover(): void {
    const isUnderWay = ["ready", "fetching"].includes(this.fallback.state.get().kind);
    if (this.isFallingBack && !isUnderWay) void this.fallback.prepare();
  }

  answerConsent(isAllowed: boolean): void {
    this.#server.answerConsent(isAllowed);
    this.#publish();
  }

  /** Asks the server again now, as when the network is back. */
  async recheck(): Promise<void> {
    await this.#server.link?.check();
    if (this.fallback.state.get().kind === "failed") await this.fallback.refresh();
  }

  /**
   * The server to use, or undefined for this device. Under "Server only" it waits for the
   * server, and throws a fault that waiting cannot mend.
   */
  async choose(signal?: AbortSignal): Promise<ServerLink | undefined> {
    const pick = () => {
      const link = this.usableServer;
      const status = this.#server.status.get();
      if (link || (this.mayRunLocally && status?.kind !== "checking")) return { link };
      return status?.kind === "down" && status.fault.isPermanent ? status : undefined;
    };
    const picked = await waitFor(this.state, pick, signal);
    if ("fault" in picked) throw picked.fault;
    return picked.link;
  }

  /** The same, but throws the server's fault where `choose` would wait for it to pass. */
  async chooseNow(signal?: AbortSignal): Promise<ServerLink | undefined> {
    if (!this.mayRunLocally && !this.usableServer) await this.recheck();
    const status = this.#server.status.get();
    if (!this.mayRunLocally && status?.kind === "down") throw status.fault;
    return this.choose(signal);
  }

  /**
   * Keeps the placement on this device while a dictation runs here, though the server is up: it has
   * only just come back, or it has refused this dictation with `fault`.
   */
  holdLocal(fault?: ServerFault) {
    const hold = { fault, hasAnswered: false };
    this.#localHolds.add(hold);
    this.#publish();
    return {
      /** This device has answered, whatever was feared of its models. */
      confirm: () => {
        if (hold.hasAnswered) return;
        hold.hasAnswered = true;
        this.local.problem.set(undefined);
        this.#publish();
      },
      release: () => {
        this.#localHolds.delete(hold);
        this.#publish();
      },
    };
  }

  #keepFallbackCurrent(): void {
    const { fallback, local } = this;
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
    local.downloads.subscribe(() => {
      if (this.#isServerLost && local.downloads.get().length === 0) refreshIfKnown();
    });
  }

  #publish(): void {
    const placement = this.#place();
    const fallback = this.fallback.state.get();
    const inBackground = placement.kind === "server" && fallback.kind === "fetching";
    this.#state.set({
      placement,
      downloads: this.local.downloads
        .get()
        .filter(({ id }) => !(inBackground && fallback.ids.includes(id))),
      consentFor: this.#server.consentFor,
    });
  }

  #place(): Placement {
    const status = this.#server.status.get();
    const before = this.#state.get().placement;
    const link = this.usableServer;
    const refusal = [...this.#localHolds].find((hold) => hold.fault)?.fault;
    if (link && !refusal) {
      const isHeld = this.#localHolds.size > 0 && before.kind === "local";
      return isHeld ? before : { kind: "server", address: link.address };
    }
    if (status?.kind === "checking") return status;
    const fault = status?.kind === "down" ? status.fault : refusal;
    return this.mayRunLocally ? this.#placeLocally(fault) : { kind: "waiting", fault };
  }

  #placeLocally(fault: ServerFault | undefined): Placement {
    const choice = this.local.choice.get();
    if (!choice) void this.local.choose();
    const isRunning = [...this.#localHolds].some((hold) => hold.hasAnswered);
    const fallback = this.#isServerLost && !isRunning ? this.fallback.state.get() : undefined;
    if (fallback?.kind === "unknown") void this.fallback.refresh();
    if (!choice || fallback?.kind === "unknown") return { kind: "checking" };
    const deviceProblem =
      this.local.problem.get() ?? (fallback?.kind === "failed" ? fallback.reason : undefined);
    return deviceProblem
      ? { kind: "waiting", fault, deviceProblem }
      : { kind: "local", ...choice, fault };
  }
}
