import { Code, ConnectError, createClient, type Transport } from "@connectrpc/connect";
import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { Bridge } from "../../gen/rivulet/bridge/v1/bridge_pb.ts";
import { STREAM_ID_HEADER } from "../../rpc/bridge-headers.ts";
import { listServedModels, type ServedModel } from "./list-models.ts";
import { SILENCE_LIMIT_MS } from "./probe-server.ts";
import { noAnswer, toServerFault } from "./server-fault.ts";
import type { ServerFetch } from "./server-fetch.ts";

/** What a server offers for recognition. */
export interface Capabilities {
  /** Empty where the server does not list them. */
  readonly models: readonly ServedModel[];
  /** Only through Rivulet's bridge can a browser stream its audio. */
  readonly hasBridge: boolean;
}

/** What it takes to fit a recognition call to one server, and to make it. */
export interface ServerAccess {
  readonly fetch: ServerFetch;
  capabilities(): Promise<Capabilities>;
  /** The operator's own models, whose names mean nothing to another Riva server. */
  customModels(): readonly ModelEntry[];
}

export async function findCapabilities(transport: Transport): Promise<Capabilities> {
  try {
    const [models, hasBridge] = await Promise.all([
      listServedModels(transport),
      findBridge(transport),
    ]);
    return { models, hasBridge };
  } catch (error) {
    // The deadline was not the caller's own.
    throw ConnectError.from(error).code === Code.DeadlineExceeded ? noAnswer() : error;
  }
}

/** Closing a stream that does not exist is the bridge's one call with no effect. */
async function findBridge(transport: Transport): Promise<boolean> {
  const headers = { [STREAM_ID_HEADER]: "no-such-stream-on-any-server" };
  try {
    await createClient(Bridge, transport).close({}, { headers, timeoutMs: SILENCE_LIMIT_MS });
    return true;
  } catch (error) {
    // Riva says UNIMPLEMENTED. A proxy with no route says 404, which CORS may hide.
    const isUnrouted = ["not-grpc-web", "cors"].includes(toServerFault(error).kind);
    if (isUnrouted || ConnectError.from(error).code === Code.Unimplemented) return false;
    throw error;
  }
}
