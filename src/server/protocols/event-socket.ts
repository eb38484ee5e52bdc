import { randomUUID } from "node:crypto";
import type { Duplex } from "node:stream";
import { Code, ConnectError } from "@connectrpc/connect";
import type { WebSocket } from "ws";
import { invalidArgument, pastLimit } from "../../services/status-errors.ts";
import { type Admission, idleTooLong, shuttingDown } from "../calls/admission.ts";
import { Condition } from "../condition.ts";
import { FieldError, refusalFor } from "./refusal.ts";

export interface ClientEvent {
  readonly type: string;
  readonly [field: string]: unknown;
}

/** Reading stops while this much waits, or this many frames. Until then pings get their answers. */
const READ_AHEAD = { bytes: 2 ** 20, frames: 1024 };

export function newId(prefix: string): string {
  return `${prefix}_${randomUUID().replaceAll("-", "")}`;
}

/** A WebSocket of JSON events, held to the limits on memory and idle time in both directions. */
export class EventSocket {
  /** Whether audio still waits for its results. A server that drains closes only a socket at rest. */
  isBusy = () => false;
  readonly #ended = new AbortController();
  readonly #changed = new Condition();
  readonly #frames: Buffer[] = [];
  readonly #idle: NodeJS.Timeout;
  #queuedBytes = 0;
  /** How many reads and writes wait for the client. */
  #waits = 0;

  constructor(
    private readonly socket: WebSocket,
    connection: Duplex,
    private readonly admission: Admission,
    private readonly onSend: () => void,
  ) {
    const { limits, draining } = admission;
    const onIdle = () => (this.#waits > 0 ? this.fail(idleTooLong(limits)) : this.#idle.refresh());
    this.#idle = setTimeout(onIdle, limits.idleSeconds * 1000);
    const onDrain = () => this.#changed.notify();
    draining.addEventListener("abort", onDrain);
    this.signal.addEventListener("abort", () => {
      clearTimeout(this.#idle);
      draining.removeEventListener("abort", onDrain);
    });
    this.#meter(connection);
    socket.on("message", (frame: Buffer) => this.#accept(frame));
    // A client that pings and never reads would otherwise pile up the answers.
    socket.on("ping", (data) => socket.bufferedAmount === 0 && socket.pong(data));
    socket.on("close", () => this.fail(new ConnectError("The caller has gone.", Code.Canceled)));
    socket.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      const isTooLong = code === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH";
      this.fail(isTooLong ? pastLimit(message) : invalidArgument(message));
    });
  }

  /** Aborts when the session is over, with the reason. */
  get signal(): AbortSignal {
    return this.#ended.signal;
  }

  fail(error: unknown): void {
    this.#ended.abort(error);
  }

  /**
   * Hands over each event once the one before it is done, and ends only by throwing the reason. An
   * event that is refused by name gets an `error` event, and the session goes on.
   */
  async forEachEvent(handle: (event: ClientEvent) => Promise<void>): Promise<never> {
    for (;;) {
      const frame = await this.#read();
      let event: ClientEvent | undefined;
      try {
        event = parseEvent(frame);
        await handle(event);
      } catch (thrown) {
        if (!(thrown instanceof FieldError)) throw thrown;
        const eventId = typeof event?.event_id === "string" ? event.event_id : null;
        await this.send("error", {
          error: { ...refusalFor(thrown).body.error, event_id: eventId },
        });
      }
    }
  }

  /** Resolves once the event has left the process, so a client that does not read stops the work. */
  async send(type: string, fields: object = {}): Promise<void> {
    this.signal.throwIfAborted();
    let isSent = false;
    this.socket.send(JSON.stringify({ type, event_id: newId("event"), ...fields }), () => {
      isSent = true;
      this.#changed.notify();
    });
    this.onSend();
    await this.#waitForClient(() => isSent);
  }

  async #read(): Promise<Buffer> {
    const mustEnd = () => this.admission.draining.aborted && !this.isBusy();
    await this.#waitForClient(() => this.#frames.length > 0 || mustEnd());
    if (mustEnd()) throw shuttingDown();
    const frame = this.#frames.shift() as Buffer;
    this.#queuedBytes -= frame.length;
    if (!this.#isFull) this.socket.resume();
    return frame;
  }

  async #waitForClient(isDone: () => boolean): Promise<void> {
    this.#waits++;
    try {
      await this.#changed.until(isDone, this.signal);
      this.#idle.refresh();
    } finally {
      this.#waits--;
    }
  }

  get #isFull(): boolean {
    return this.#queuedBytes >= READ_AHEAD.bytes || this.#frames.length >= READ_AHEAD.frames;
  }

  #accept(frame: Buffer): void {
    if (this.signal.aborted) return;
    this.#frames.push(frame);
    this.#queuedBytes += frame.length;
    if (this.#isFull) this.socket.pause();
    this.#changed.notify();
  }

  /** Claims memory for the largest frame so far, counting one that is still arriving. */
  #meter(connection: Duplex): void {
    const claim = this.admission.claimBytes();
    let [arrivingBytes, mostBytes] = [0, 0];
    const onData = (chunk: Buffer) => {
      arrivingBytes += chunk.length;
      mostBytes = Math.max(mostBytes, arrivingBytes);
      try {
        claim.resize(mostBytes);
      } catch (error) {
        this.fail(error);
      }
    };
    connection.prependListener("data", onData);
    this.socket.on("message", () => {
      arrivingBytes = 0;
    });
    this.signal.addEventListener("abort", () => {
      connection.off("data", onData);
      claim.resize(0);
    });
  }
}

function parseEvent(frame: Buffer): ClientEvent {
  try {
    const event = JSON.parse(frame.toString());
    if (typeof event.type === "string") return event;
  } catch {
    // Refused below, like JSON of the wrong shape.
  }
  throw new FieldError("type", 'type is missing. Send each event as a JSON object with a "type".');
}

export function unknownEvent({ type }: ClientEvent, known: string): FieldError {
  const message = `type ${JSON.stringify(type.slice(0, 80))} is not supported. Send ${known}.`;
  return new FieldError("type", message);
}
