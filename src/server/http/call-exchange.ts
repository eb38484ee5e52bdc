import { constants } from "node:http2";
import type { Writable } from "node:stream";
import { Code, ConnectError } from "@connectrpc/connect";
import type { UniversalServerResponse } from "@connectrpc/connect/protocol";
import { type Admission, idleTooLong } from "../calls/admission.ts";
import type { Request, Response } from "./exchange.ts";
import { MessageMeter } from "./message-meter.ts";

const ENVELOPED = /^application\/(grpc|connect\+)/i;
/** How long a client may go on sending after it has its answer. */
const LINGER_MS = 5000;

/** The bytes of one call in both directions, held to the limits on size, memory and idle time. */
export class CallExchange {
  /** Why the request's body was not passed on. */
  refusal?: ConnectError;
  readonly #ended = new AbortController();
  readonly #chunks: AsyncIterator<Uint8Array>;
  readonly #meter: MessageMeter;
  readonly #idle: NodeJS.Timeout;
  #failRead?: (error: unknown) => void;
  #finishWrite?: () => void;

  constructor(
    readonly request: Request,
    readonly response: Response,
    admission: Admission,
    messageBytes: number,
  ) {
    const { limits } = admission;
    const claim = admission.claimBytes();
    this.#chunks = request.iterator({ destroyOnReturn: false });
    this.#meter = new MessageMeter(messageBytes, claim);
    this.#idle = setTimeout(() => this.#onIdle(idleTooLong(limits)), limits.idleSeconds * 1000);
    response.once("close", () => {
      clearTimeout(this.#idle);
      claim.resize(0);
      this.#abort(new ConnectError("The caller has gone.", Code.Canceled));
      this.#finishWrite?.();
    });
  }

  get signal(): AbortSignal {
    return this.#ended.signal;
  }

  /** Connect answers an error thrown from here in whichever protocol the caller speaks. */
  async *body(refusal?: ConnectError): AsyncGenerator<Uint8Array> {
    const { headers } = this.request;
    try {
      if (refusal) throw refusal;
      if (!ENVELOPED.test(headers["content-type"] ?? "")) {
        const isCompressed = (headers["content-encoding"] ?? "identity") !== "identity";
        this.#meter.expectBare(Number(headers["content-length"] ?? 0), isCompressed);
      }
      for (let chunk = await this.#read(); chunk; chunk = await this.#read()) {
        this.#meter.add(chunk);
        yield chunk;
      }
    } catch (error) {
      this.refusal = ConnectError.from(error, Code.Canceled);
      throw this.refusal;
    }
  }

  async respond({ status, header, body, trailer }: UniversalServerResponse): Promise<void> {
    const { response } = this;
    // Node would send no trailers after headers that it had to send by itself at the end.
    if (!this.#isClosed) response.writeHead(status, Object.fromEntries(header ?? []));
    for await (const chunk of body ?? []) {
      if (this.#isClosed) return;
      if (!(response as Writable).write(chunk)) await this.#drained();
      this.#idle.refresh();
    }
    if (this.#isClosed) return;
    if (trailer) response.addTrailers(Object.fromEntries(trailer));
    this.#finishWrite = () => {};
    response.end();
    if (!this.request.readableEnded) void this.#discardRest();
  }

  get #isClosed(): boolean {
    const { response } = this;
    return "stream" in response ? response.stream.destroyed : response.destroyed;
  }

  async #read(): Promise<Uint8Array | undefined> {
    this.signal.throwIfAborted();
    this.#idle.refresh();
    const { value } = await new Promise<IteratorResult<Uint8Array>>((resolve, reject) => {
      this.#failRead = reject;
      this.#chunks.next().then(resolve, reject);
    });
    this.#failRead = undefined;
    this.signal.throwIfAborted();
    return value;
  }

  async #drained(): Promise<void> {
    this.#idle.refresh();
    await new Promise<void>((resolve) => {
      this.#finishWrite = resolve;
      this.response.once("drain", resolve);
    });
    this.#finishWrite = undefined;
  }

  /** Time in which the server itself is at work is not idle. */
  #onIdle(error: ConnectError): void {
    if (this.#finishWrite || this.#failRead) {
      this.refusal = error;
      this.#abort(error);
    }
    // A client that does not read cannot be told why.
    if (this.#finishWrite) this.#close(constants.NGHTTP2_CANCEL);
    else this.#idle.refresh();
  }

  #abort(error: ConnectError): void {
    this.#ended.abort(error);
    this.#failRead?.(error);
  }

  /** A browser reads no answer before its upload has ended. */
  async #discardRest(): Promise<void> {
    const linger = setTimeout(() => this.#close(constants.NGHTTP2_NO_ERROR), LINGER_MS).unref();
    try {
      while (!(await this.#chunks.next()).done);
    } catch {
      // The client has hung up, which is all that this waits for.
    }
    clearTimeout(linger);
  }

  #close(code: number): void {
    const { request } = this;
    if (!("stream" in request)) return void request.socket.destroy();
    request.stream.close(code);
    // Closing waits for unsent data, which this client may never take.
    if (code !== constants.NGHTTP2_NO_ERROR) request.stream.destroy();
  }
}
