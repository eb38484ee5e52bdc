import { type Observable, ObservableValue } from "../observable.ts";
import type { Settings } from "../settings.ts";
import { ServerFault } from "./server-fault.ts";
import { createServerFetch, resolveAddress } from "./server-fetch.ts";
import { type LinkStatus, ServerLink } from "./server-link.ts";

/** Keeps a link to the server that the settings and the page's `?server=` call for. */
export class ServerChoice {
  /** Undefined when the settings allow no server. */
  readonly status = new ObservableValue<LinkStatus | undefined>(undefined);
  link?: ServerLink;
  #linked?: string;
  #hasConsent = false;
  #savedAddress: string;
  #key?: string;
  #unsubscribe?: () => void;

  constructor(
    private readonly settings: Observable<Settings>,
    private readonly pageUrl: string,
  ) {
    this.#linked = new URL(pageUrl).searchParams.get("server")?.trim() || undefined;
    this.#savedAddress = settings.get().serverAddress;
    settings.subscribe(() => this.#follow());
    this.#follow();
  }

  /** The origin that a link wants audio sent to, while the user has not answered. */
  get consentFor(): string | undefined {
    if (!this.#linked || this.#hasConsent || !this.#isServerAllowed) return undefined;
    const origin = this.#originOf(this.#linked);
    const known = [this.#originOf(""), this.#originOf(this.#savedAddress)];
    return known.includes(origin) ? undefined : origin;
  }

  answerConsent(isAllowed: boolean): void {
    if (isAllowed) this.#hasConsent = true;
    else this.#linked = undefined;
    this.#follow();
  }

  get #isServerAllowed(): boolean {
    return ["auto", "server"].includes(this.settings.get().engine);
  }

  #follow(): void {
    const { serverAddress, token, metadata } = this.settings.get();
    if (serverAddress !== this.#savedAddress) this.#linked = undefined;
    this.#savedAddress = serverAddress;
    const address = this.#linked ?? serverAddress;
    const isSavedOrigin = this.#originOf(address) === this.#originOf(serverAddress);
    const credentials = isSavedOrigin ? { token, metadata } : {};
    const { consentFor } = this;
    const key = JSON.stringify([this.#isServerAllowed, address, credentials, consentFor]);
    if (key === this.#key) return;
    this.#key = key;

    const old = this.link;
    this.#unsubscribe?.();
    this.link = undefined;
    if (consentFor) {
      const fault = new ServerFault("needs-consent", `${consentFor} needs your consent first.`);
      this.status.set({ kind: "down", fault });
    } else if (this.#isServerAllowed) {
      const send = createServerFetch(address, credentials, this.pageUrl);
      const link = new ServerLink(this.#originOf(address) ?? address, send);
      this.link = link;
      this.#unsubscribe = link.status.subscribe(() => this.status.set(link.status.get()));
      this.status.set(link.status.get());
    } else this.status.set(undefined);
    old?.close();
  }

  /** Undefined for a malformed address, to which nothing can be sent. */
  #originOf(address: string): string | undefined {
    try {
      return resolveAddress(address, this.pageUrl).origin;
    } catch {
      return undefined;
    }
  }
}
