import type { DescMessage, DescMethodStreaming, DescMethodUnary } from "@bufbuild/protobuf";
import { Code, ConnectError, type Transport } from "@connectrpc/connect";
import { onFrame, type Port, postFrame } from "./frames.ts";
import { PortCall } from "./port-call.ts";

export interface PortTransport extends Transport {
  /** Fails the open calls and all later ones with UNAVAILABLE, as when the worker has crashed. */
  close(reason?: string): void;
}

/** Calls the services that `servePort` offers at the other end of `port`. One for each port. */
export function createPortTransport(port: Port): PortTransport {
  const calls = new Map<number, Pick<PortCall<never, never>, "accept" | "disconnect">>();
  let nextCall = 0;
  let closedReason: string | undefined;

  function close(reason = "The worker has stopped."): void {
    closedReason ??= reason;
    for (const call of calls.values()) {
      call.disconnect(new ConnectError(closedReason, Code.Unavailable));
    }
  }

  function begin<I extends DescMessage, O extends DescMessage>(
    method: DescMethodUnary<I, O> | DescMethodStreaming<I, O>,
    signal?: AbortSignal,
    timeoutMs?: number,
    header?: HeadersInit,
  ): PortCall<I, O> {
    if (signal?.aborted) throw ConnectError.from(signal.reason, Code.Canceled);
    if (closedReason) throw new ConnectError(closedReason, Code.Unavailable);
    const id = nextCall++;
    const call = new PortCall<I, O>(method, {
      signal,
      timeoutMs,
      header,
      post: (frame) => postFrame(port, id, frame),
      onSettled: () => calls.delete(id),
    });
    calls.set(id, call);
    return call;
  }

  onFrame(port, (id, frame) => calls.get(id)?.accept(frame));
  port.addEventListener("close", () => close());

  return {
    close,
    async unary(method, signal, timeoutMs, requestHeader, request) {
      const call = begin(method, signal, timeoutMs, requestHeader);
      void call.sendAll([request]);
      const message = await last(call.responses());
      const { trailer } = call;
      const header = await call.header;
      return { stream: false, service: method.parent, method, header, message, trailer };
    },
    async stream(method, signal, timeoutMs, requestHeader, requests) {
      const call = begin(method, signal, timeoutMs, requestHeader);
      void call.sendAll(requests);
      const { trailer } = call;
      const header = await call.header;
      const message = call.responses();
      return { stream: true, service: method.parent, method, header, message, trailer };
    },
  };
}

async function last<T>(items: AsyncIterable<T>): Promise<T> {
  let latest: T | undefined;
  for await (const item of items) latest = item;
  return latest as T;
}
