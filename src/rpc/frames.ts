import { type Code, ConnectError } from "@connectrpc/connect";
import { type ErrorTrace, RemoteCause, traceOf } from "./error-trace.ts";

/** A `MessagePort` of Node or of the DOM, a Web Worker, or a Web Worker's global scope. */
export interface Port {
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
  addEventListener(type: "message" | "close", listener: (event: Event) => void): void;
  start?(): void;
}

type HeaderList = [string, string][];

interface Failure {
  readonly code: Code;
  readonly message: string;
  readonly metadata: HeaderList;
  readonly trace: ErrorTrace;
}

/** One step of a call. The caller sends `start` and `cancel`, the handler `header`, both the rest. */
export type Frame =
  | { kind: "start"; path: string; header: HeaderList; timeoutMs?: number }
  | { kind: "header"; header: HeaderList }
  | { kind: "message"; bytes: Uint8Array }
  | { kind: "credit"; amount: number }
  | { kind: "end"; trailer?: HeaderList; failure?: Failure }
  | { kind: "cancel" };

export function postFrame(port: Port, call: number, frame: Frame): void {
  const transfer = frame.kind === "message" ? [frame.bytes.buffer as ArrayBuffer] : [];
  port.postMessage({ rpcCall: call, frame }, transfer);
}

/** Other messages on the port are left to other listeners. */
export function onFrame(port: Port, listener: (call: number, frame: Frame) => void): void {
  port.addEventListener("message", (event) => {
    const { data } = event as MessageEvent;
    if (typeof data?.rpcCall === "number") listener(data.rpcCall, data.frame);
  });
  port.start?.();
}

export function toFailure(error: ConnectError): Failure {
  const { code, rawMessage, metadata } = error;
  return { code, message: rawMessage, metadata: [...metadata], trace: traceOf(error) };
}

export function fromFailure({ message, code, metadata, trace }: Failure): ConnectError {
  return new ConnectError(message, code, metadata, undefined, new RemoteCause(trace));
}
