import { Code } from "@connectrpc/connect";

export type ServerFaultKind =
  | "bad-address"
  | "mixed-content"
  | "cors"
  | "unreachable"
  | "not-grpc-web"
  | "unauthorised"
  | "not-serving"
  | "no-answer"
  | "too-slow"
  | "refused"
  /** The request itself is at fault, so sending it again cannot help. */
  | "rejected"
  | "needs-consent";

/** Why a server cannot be used. The message is for the user, and says what to do. */
export class ServerFault extends Error {
  override readonly name = "ServerFault";

  constructor(
    readonly kind: ServerFaultKind,
    message: string,
  ) {
    super(message);
  }

  /** True if only a change of the settings or of the request can mend it. */
  get isPermanent(): boolean {
    return ["bad-address", "mixed-content", "rejected"].includes(this.kind);
  }
}

export const noAnswer = () => new ServerFault("no-answer", "The server has stopped answering.");

/** Names the fault behind a failed call, or behind a bare gRPC status. */
export function toServerFault(error: unknown): ServerFault {
  if (error instanceof ServerFault) return error;
  const { code, rawMessage = String(error), cause } = Object(error);
  if (cause instanceof ServerFault) return cause;
  switch (code) {
    case Code.Unauthenticated:
      return new ServerFault("unauthorised", "Unauthorised: the server wants a valid token.");
    case Code.PermissionDenied:
      return new ServerFault("unauthorised", `Unauthorised: ${rawMessage}`);
    case Code.InvalidArgument:
    case Code.OutOfRange:
    case Code.Unimplemented:
      return new ServerFault("rejected", `The server rejected the request: ${rawMessage}`);
    case Code.DeadlineExceeded:
      return noAnswer();
    // A connection that breaks during a response has no status, which Connect reports as Unknown.
    case undefined:
    case Code.Unknown:
    case Code.Unavailable:
    case Code.Canceled:
      return new ServerFault("unreachable", `The server is unavailable (${rawMessage}).`);
    default:
      return new ServerFault("refused", `The server refused: ${rawMessage}`);
  }
}
