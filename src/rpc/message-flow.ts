import type { Frame } from "./frames.ts";

/** How far a sender may run ahead of its reader: 8 s of 16 kHz PCM. One message may be larger. */
const WINDOW_BYTES = 256 * 1024;
/** Charged on top of a message's length, so that empty messages cannot pile up either. */
const MESSAGE_OVERHEAD_BYTES = 512;

const costOf = (bytes: Uint8Array) => bytes.length + MESSAGE_OVERHEAD_BYTES;

/** One side of a call: its messages in both directions, each held back by the other's reader. */
export class MessageFlow {
  readonly #received: Uint8Array[] = [];
  #hasEnded = false;
  #unreadByPeer = 0;
  #uncredited = 0;
  #wakeReader?: () => void;
  #wakeSender?: () => void;

  constructor(
    readonly post: (frame: Frame) => void,
    readonly signal: AbortSignal,
  ) {
    signal.addEventListener("abort", () => {
      this.#received.length = 0;
      this.#wakeReader?.();
      this.#wakeSender?.();
    });
  }

  /** Takes over `bytes`, and resolves when the peer has room for more. */
  async send(bytes: Uint8Array): Promise<void> {
    this.signal.throwIfAborted();
    this.#unreadByPeer += costOf(bytes);
    this.post({ kind: "message", bytes });
    while (this.#unreadByPeer >= WINDOW_BYTES) {
      await new Promise<void>((resolve) => {
        this.#wakeSender = resolve;
      });
      this.signal.throwIfAborted();
    }
  }

  /** The peer's next message, or undefined after its last. */
  async read(): Promise<Uint8Array | undefined> {
    for (;;) {
      this.signal.throwIfAborted();
      const bytes = this.#received.shift();
      if (bytes) this.#credit(costOf(bytes));
      if (bytes || this.#hasEnded) return bytes;
      await new Promise<void>((resolve) => {
        this.#wakeReader = resolve;
      });
    }
  }

  accept(frame: Frame): void {
    if (frame.kind === "credit") {
      this.#unreadByPeer -= frame.amount;
      this.#wakeSender?.();
      return;
    }
    if (frame.kind === "message") this.#received.push(frame.bytes);
    if (frame.kind === "end") this.#hasEnded = true;
    this.#wakeReader?.();
  }

  #credit(amount: number): void {
    this.#uncredited += amount;
    if (this.#uncredited < WINDOW_BYTES / 2 || this.#hasEnded) return;
    this.post({ kind: "credit", amount: this.#uncredited });
    this.#uncredited = 0;
  }
}
