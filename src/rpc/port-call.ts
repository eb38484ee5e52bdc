import {
  create,
  type DescMessage,
  type DescMethodStreaming,
  type DescMethodUnary,
  fromBinary,
  type MessageInitShape,
  type MessageShape,
  toBinary,
} from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import { type Frame, fromFailure } from "./frames.ts";
import { LONGEST_TIMER_MS } from "./longest-timer.ts";
import { MessageFlow } from "./message-flow.ts";

interface CallOptions {
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
  readonly header?: HeadersInit;
  post(frame: Frame): void;
  /** No more frames will matter to this call. */
  onSettled(): void;
}

/** The caller's side of one call over a port. */
export class PortCall<I extends DescMessage, O extends DescMessage> {
  readonly trailer = new Headers();
  /** Resolves with the handler's first response or its end. */
  readonly header: Promise<Headers>;
  readonly #failed = new AbortController();
  readonly #flow: MessageFlow;
  readonly #settle: () => void;
  #resolveHeader!: (header: Headers) => void;
  #failure?: ConnectError;
  #hasEnded = false;

  constructor(
    readonly method: DescMethodUnary<I, O> | DescMethodStreaming<I, O>,
    { signal, timeoutMs, header, post, onSettled }: CallOptions,
  ) {
    this.#flow = new MessageFlow(post, this.#failed.signal);
    this.header = new Promise((resolve) => {
      this.#resolveHeader = resolve;
    });
    const hasDeadline = timeoutMs !== undefined && timeoutMs > 0 && timeoutMs <= LONGEST_TIMER_MS;
    const expire = () => this.fail(new ConnectError("The call timed out.", Code.DeadlineExceeded));
    const timer = hasDeadline ? setTimeout(expire, timeoutMs) : undefined;
    const cancel = () => this.fail(ConnectError.from(signal?.reason, Code.Canceled));
    signal?.addEventListener("abort", cancel);
    this.#settle = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
      onSettled();
    };
    post({
      kind: "start",
      path: `${method.parent.typeName}/${method.name}`,
      header: [...new Headers(header)],
      timeoutMs: hasDeadline ? timeoutMs : undefined,
    });
  }

  /** Never rejects: an error in `requests` fails the call. */
  async sendAll(requests: AsyncIterable<MessageInitShape<I>> | MessageInitShape<I>[]) {
    const { input } = this.method;
    try {
      for await (const request of requests) {
        if (this.#hasEnded) return;
        await this.#flow.send(toBinary(input, create(input, request)));
      }
      this.#flow.post({ kind: "end" });
    } catch (error) {
      if (!this.#hasEnded) this.fail(ConnectError.from(error));
    }
  }

  /** Responses that came before a handler's error are delivered before it. */
  async *responses(): AsyncGenerator<MessageShape<O>> {
    const { output } = this.method;
    try {
      for (let bytes = await this.#flow.read(); bytes; bytes = await this.#flow.read()) {
        yield fromBinary(output, bytes);
      }
      if (this.#failure) throw this.#failure;
    } finally {
      this.fail(new ConnectError("The call has ended.", Code.Canceled));
    }
  }

  accept(frame: Frame): void {
    if (frame.kind === "header") this.#resolveHeader(new Headers(frame.header));
    if (frame.kind === "end") {
      this.#hasEnded = true;
      for (const [name, value] of frame.trailer ?? []) this.trailer.append(name, value);
      this.#failure = frame.failure && fromFailure(frame.failure);
      this.#resolveHeader(new Headers());
    }
    this.#flow.accept(frame);
  }

  /** The port is gone. An answer that had arrived in full still stands. */
  disconnect(error: ConnectError): void {
    if (!this.#hasEnded) this.fail(error);
  }

  fail(error: ConnectError): void {
    if (this.#failed.signal.aborted) return;
    if (!this.#hasEnded) this.#flow.post({ kind: "cancel" });
    this.#failed.abort(error);
    this.#resolveHeader(new Headers());
    this.#settle();
  }
}
