import { Code } from "@connectrpc/connect";

/**
 * Code that only this device needs is fetched on first use. Out of reach, it fails as a model does,
 * so that a dictation waits for the server and does not end.
 */
export function loadScript<T>(importing: Promise<T>): Promise<T> {
  return importing.catch((cause) => {
    const rawMessage = "The in-browser engine could not be fetched.";
    // The fields of a `ConnectError`, whose class would bring protobuf with it.
    throw Object.assign(new Error(rawMessage, { cause }), { code: Code.Unavailable, rawMessage });
  });
}
