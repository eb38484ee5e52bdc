import { Code, ConnectError } from "@connectrpc/connect";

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
  | "needs-consent";

/** Why a server cannot be used. The message is for the user, and says what to do. */
export class ServerFault extends ConnectError {
  constructor(
    readonly kind: ServerFaultKind,
    message: string,
  ) {
    super(message, kind === "unauthorised" ? Code.Unauthenticated : Code.Unavailable);
  }

  /** ConnectError's own test goes by shape, and would take any status for a fault. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return Object.prototype.isPrototypeOf.call(ServerFault.prototype, value as object);
  }
}

export const noAnswer = () => new ServerFault("no-answer", "The server has stopped answering.");

export const unauthorised = () =>
  new ServerFault(
    "unauthorised",
    "Unauthorised: the server wants a valid token. Set it in Settings.",
  );

/** Names the fault behind a failed call. */
export function toServerFault(error: unknown): ServerFault {
  if (error instanceof ServerFault) return error;
  const { code, rawMessage } = ConnectError.from(error);
  switch (code) {
    case Code.Unauthenticated:
      return unauthorised();
    case Code.PermissionDenied:
      return new ServerFault("unauthorised", `Unauthorised: ${rawMessage}`);
    case Code.DeadlineExceeded:
      return noAnswer();
    // A connection that breaks during a response has no status, which Connect reports as Unknown.
    case Code.Unavailable:
    case Code.Unknown:
    case Code.Canceled:
      return new ServerFault("unreachable", `The server is unavailable (${rawMessage}).`);
    default:
      return new ServerFault("refused", `The server refused: ${rawMessage}`);
  }
}
