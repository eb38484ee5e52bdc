import { Code } from "@connectrpc/connect";
import { noAnswer, ServerFault, toServerFault } from "./server-fault.ts";
import type { ServerFetch } from "./server-fetch.ts";

// These are the only calls of a page that has not yet dictated. Each has an empty request, so they are framed
// here, and such a page can do without protobuf and Connect, which are half of the client's script.

/** A server that is silent for this long is taken for hung. */
export const SILENCE_LIMIT_MS = 5_000;

const HEALTH = "/grpc.health.v1.Health/Check";
const RECOGNITION = "/nvidia.riva.asr.RivaSpeechRecognition";
const CONFIG = `${RECOGNITION}/GetRivaSpeechRecognitionConfig`;
/** A flags byte, then the payload's length in four. */
const FRAME_HEAD_BYTES = 5;
const TRAILER_FLAG = 0x80;
/** A HealthCheckResponse whose field 1 is SERVING. */
const SERVING = [0x08, 0x01];

export interface ServerFacts {
  /** A proxy may route Riva's services only. */
  readonly hasHealthService: boolean;
}

/** Resolves if recognition could run there now, and otherwise throws the `ServerFault`. */
export async function probeServer(send: ServerFetch): Promise<ServerFacts> {
  // Health checks often need no token, so a call that does is made as well.
  const [config, health] = await Promise.allSettled([call(send, CONFIG), checkHealth(send)]);
  if (health.status === "rejected" && health.reason.kind === "not-serving") throw health.reason;
  if (config.status === "rejected") throw config.reason;
  const hasHealthService = health.status === "fulfilled" && health.value;
  if (!config.value && !hasHealthService) await checkIsRiva(send);
  return { hasHealthService };
}

/** The cheapest call that shows a probed server to be alive still. */
export async function pingServer(send: ServerFetch, facts: ServerFacts): Promise<void> {
  await (facts.hasHealthService ? checkHealth(send) : call(send, CONFIG));
}

/** Riva before 2.7 has no config call, but it knows `Recognize` well enough to refuse an empty one. */
async function checkIsRiva(send: ServerFetch): Promise<void> {
  const knowsRecognize = await call(send, `${RECOGNITION}/Recognize`).catch(
    (fault) => ["refused", "rejected"].includes(fault.kind) || Promise.reject(fault),
  );
  if (knowsRecognize) return;
  throw new ServerFault(
    "refused",
    "gRPC-Web answers there, but not Riva. Check the address's path.",
  );
}

/** False where there is no health service. */
async function checkHealth(send: ServerFetch): Promise<boolean> {
  const message = await call(send, HEALTH);
  if (message && !SERVING.every((byte, index) => message[index] === byte)) {
    throw new ServerFault("not-serving", "The server is starting up or shutting down.");
  }
  return message !== undefined;
}

/** The response's bytes, or undefined from a live server that lacks the method. */
async function call(send: ServerFetch, path: string): Promise<Uint8Array | undefined> {
  const request = new AbortController();
  const timer = setTimeout(() => request.abort(), SILENCE_LIMIT_MS);
  try {
    const response = await send(path, {
      method: "POST",
      headers: { "content-type": "application/grpc-web+proto", "x-grpc-web": "1" },
      body: new Uint8Array(FRAME_HEAD_BYTES),
      signal: request.signal,
    });
    const { message, trailer } = readFrames(new Uint8Array(await response.arrayBuffer()));
    // An error with no message before it may have its status among the headers.
    const field = (name: string) =>
      response.headers.get(name) ?? new RegExp(`^${name}: *(.*)`, "im").exec(trailer)?.[1];
    const code = Number(field("grpc-status"));
    if (code === 0) return message;
    if (code === Code.Unimplemented) return undefined;
    if (Number.isNaN(code)) {
      const advice = "Have its proxy expose the headers grpc-status and grpc-message.";
      throw new ServerFault("cors", `CORS: the server's status is hidden. ${advice}`);
    }
    const rawMessage = new URLSearchParams(`m=${field("grpc-message") ?? ""}`).get("m");
    throw toServerFault({ code, rawMessage });
  } catch (error) {
    throw request.signal.aborted ? noAnswer() : toServerFault(error);
  } finally {
    clearTimeout(timer);
  }
}

function readFrames(body: Uint8Array): { message: Uint8Array; trailer: string } {
  const frames = { message: body.subarray(0, 0), trailer: "" };
  for (let offset = 0; offset + FRAME_HEAD_BYTES <= body.length; ) {
    const start = offset + FRAME_HEAD_BYTES;
    const end = start + new DataView(body.buffer).getUint32(offset + 1);
    const payload = body.subarray(start, end);
    if (body[offset] & TRAILER_FLAG) frames.trailer = new TextDecoder().decode(payload);
    else frames.message = payload;
    offset = end;
  }
  return frames;
}
