import type { Transport } from "@connectrpc/connect";
import { createFallbackTransport } from "./fallback-transport.ts";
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
  /** "Server only", and the server cannot be used. Dictation keeps its audio and retries. */
  | { kind: "waiting"; fault: ServerFault }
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
  readonly downloads: readonly DownloadProgress[];
  /** A server on another origin that `?server=` names. It gets nothing before `answerConsent`. */
  readonly consentFor?: string;
}

/** The app's one way to Riva's services, wherever they run. */
export class Backend {
  readonly local: LocalEngine;
  /**
   * For synthesis, language and unary recognition calls. It follows the settings: the server when
   * it is usable, and this device when it is not or when it fails the call.
   */
  readonly transport: Transport;
  /** Always the in-browser engine. Nothing that is sent here leaves the page. */
  readonly localTransport: Transport;
  readonly #state = new ObservableValue<BackendState>({
    placement: { kind: "checking" },
    downloads: [],
  });
  readonly state: Observable<BackendState> = this.#state;
  /** Becomes true when a dictation has run on the server, and so could need the fallback. */
  readonly hasDictatedOnServer = new ObservableValue(false);
  readonly #server: ServerChoice;
  #localHolds = 0;

  constructor(
    readonly settings: SettingsStore,
    pageUrl: string,
  ) {
    this.local = new LocalEngine(settings);
    this.localTransport = this.local.transport;
    this.transport = createFallbackTransport(this);
    this.#server = new ServerChoice(settings, pageUrl);
    const { choice, downloads } = this.local;
    for (const source of [this.#server.status, choice, downloads]) {
      source.subscribe(() => this.#publish());
    }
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

  answerConsent(isAllowed: boolean): void {
    this.#server.answerConsent(isAllowed);
    this.#publish();
  }

  /** Asks the server again now, as when the network is back. */
  async recheck(): Promise<void> {
    await this.#server.link?.check();
  }

  /** The server to use, or undefined for this device. Under "Server only" it waits for it. */
  async choose(signal?: AbortSignal): Promise<ServerLink | undefined> {
    const pick = () => {
      const link = this.usableServer;
      const isChecking = this.#server.status.get()?.kind === "checking";
      return link || (this.mayRunLocally && !isChecking) ? { link } : undefined;
    };
    return (await waitFor(this.state, pick, signal)).link;
  }

  /** The same, but throws the server's fault where `choose` would wait for it to pass. */
  async chooseNow(signal?: AbortSignal): Promise<ServerLink | undefined> {
    if (!this.mayRunLocally && !this.usableServer) await this.recheck();
    const status = this.#server.status.get();
    if (!this.mayRunLocally && status?.kind === "down") throw status.fault;
    return this.choose(signal);
  }

  /** Keeps the placement on this device while an utterance ends here, though the server is back. */
  holdLocal(): () => void {
    this.#localHolds++;
    return () => {
      this.#localHolds--;
      this.#publish();
    };
  }

  #publish(): void {
    const { consentFor } = this.#server;
    this.#state.set({
      placement: this.#place(),
      downloads: this.local.downloads.get(),
      consentFor,
    });
  }

  #place(): Placement {
    const status = this.#server.status.get();
    const before = this.#state.get().placement;
    const link = this.usableServer;
    if (link && this.#localHolds > 0 && before.kind === "local") return before;
    if (link) return { kind: "server", address: link.address };
    if (status?.kind === "checking") return status;
    const fault = status?.kind === "down" ? status.fault : undefined;
    if (fault && !this.mayRunLocally) return { kind: "waiting", fault };
    const choice = this.local.choice.get();
    if (!choice) {
      void this.local.choose();
      return { kind: "checking" };
    }
    return { kind: "local", ...choice, fault };
  }
}
