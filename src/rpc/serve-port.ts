import {
  create,
  type DescMethod,
  fromBinary,
  type Message,
  type MessageInitShape,
  toBinary,
} from "@bufbuild/protobuf";
import {
  Code,
  ConnectError,
  type ConnectRouter,
  createHandlerContext,
  createMethodImplSpec,
  createServiceImplSpec,
  type HandlerContext,
  type MethodImplSpec,
} from "@connectrpc/connect";
import { type Frame, onFrame, type Port, postFrame, toFailure } from "./frames.ts";
import { MessageFlow } from "./message-flow.ts";

type Start = Extract<Frame, { kind: "start" }>;

/** Answers the calls of a `createPortTransport` at the other end of `port`. */
export function servePort(port: Port, registerRoutes: (router: ConnectRouter) => void): void {
  const methods = collectMethods(registerRoutes);
  const calls = new Map<number, { flow: MessageFlow; cancel(): void }>();

  function begin(call: number, start: Start): void {
    const post = (frame: Frame) => postFrame(port, call, frame);
    const spec = methods.get(start.path);
    if (!spec) {
      const error = new ConnectError(`${start.path} is not served here.`, Code.Unimplemented);
      post({ kind: "end", failure: toFailure(error) });
      return;
    }
    const context = createHandlerContext({
      service: spec.method.parent,
      method: spec.method,
      protocolName: "message-port",
      requestMethod: "POST",
      url: `port:/${start.path}`,
      timeoutMs: start.timeoutMs,
      requestHeader: start.header,
    });
    const flow = new MessageFlow(post, context.signal);
    const cancel = () => context.abort(new ConnectError("The call has ended.", Code.Canceled));
    calls.set(call, { flow, cancel });
    void answer(spec, context, flow).finally(() => {
      calls.delete(call);
      cancel();
    });
  }

  onFrame(port, (call, frame) => {
    if (frame.kind === "start") begin(call, frame);
    else if (frame.kind === "cancel") calls.get(call)?.cancel();
    else calls.get(call)?.flow.accept(frame);
  });
  port.addEventListener("close", () => {
    for (const { cancel } of calls.values()) cancel();
  });
}

async function answer(spec: MethodImplSpec, context: HandlerContext, flow: MessageFlow) {
  const { output } = spec.method;
  let hasSentHeader = false;
  const sendHeader = () => {
    if (!hasSentHeader) flow.post({ kind: "header", header: [...context.responseHeader] });
    hasSentHeader = true;
  };
  let failure: ConnectError | undefined;
  try {
    for await (const response of invoke(spec, readRequests(spec.method, flow), context)) {
      sendHeader();
      await flow.send(toBinary(output, create(output, response)));
    }
  } catch (error) {
    failure = ConnectError.from(error, Code.Internal);
  }
  sendHeader();
  flow.post({
    kind: "end",
    trailer: [...context.responseTrailer],
    failure: failure && toFailure(failure),
  });
}

async function* readRequests(method: DescMethod, flow: MessageFlow): AsyncGenerator<Message> {
  for (let bytes = await flow.read(); bytes; bytes = await flow.read()) {
    yield fromBinary(method.input, bytes);
  }
}

async function* invoke(
  spec: MethodImplSpec,
  requests: AsyncGenerator<Message>,
  context: HandlerContext,
): AsyncGenerator<MessageInitShape<DescMethod["output"]>> {
  if (spec.kind === "bidi_streaming") return yield* spec.impl(requests, context);
  if (spec.kind === "client_streaming") return yield await spec.impl(requests, context);
  const { done, value } = await requests.next();
  if (done) throw new ConnectError("The call has no request.", Code.InvalidArgument);
  if (spec.kind === "server_streaming") return yield* spec.impl(value, context);
  return yield await spec.impl(value, context);
}

/** The handlers themselves, by path: a port has no use for the HTTP protocols around them. */
function collectMethods(registerRoutes: (router: ConnectRouter) => void) {
  const methods = new Map<string, MethodImplSpec>();
  const add = (...specs: MethodImplSpec[]) => {
    for (const spec of specs) {
      methods.set(`${spec.method.parent.typeName}/${spec.method.name}`, spec);
    }
    return router;
  };
  const router: ConnectRouter = {
    handlers: [],
    service: (service, implementation) =>
      add(...Object.values(createServiceImplSpec(service, implementation).methods)),
    rpc: (method, implementation) => add(createMethodImplSpec(method, implementation)),
  };
  registerRoutes(router);
  return methods;
}
