import { createHash } from "node:crypto";
import { Code, ConnectError, type HandlerContext, type ServiceImpl } from "@connectrpc/connect";
import type { Bridge } from "../../gen/rivulet/bridge/v1/bridge_pb.ts";
import { STREAM_ID_HEADER } from "../../rpc/bridge-headers.ts";
import type { Admission } from "../calls/admission.ts";
import { endingOnDrain, type Recognise } from "../calls/draining-recognition.ts";
import { Condition } from "../condition.ts";
import { asStreamEnd, BridgeStream } from "./bridge-stream.ts";

// bridge.proto states these.
const STREAM_ID = /^[\w-]{22,128}$/;
const OVERTAKING_WAIT_MS = 2000;
const HEARTBEAT_MS = { least: 100, usual: 1000, most: 30_000 };

/** The bridge, as proto/rivulet/bridge/v1/bridge.proto describes it. */
export function bridgeService(
  backend: Recognise,
  admission: Admission,
): ServiceImpl<typeof Bridge> {
  const recognise = endingOnDrain(backend, admission.draining);
  const streams = new Map<string, BridgeStream>();
  const begun = new Condition();

  function find(key: string, mayBegin: boolean): BridgeStream {
    const known = streams.get(key);
    if (known) return known;
    if (!mayBegin) {
      const message = "This server has no such stream. Start a new one, and send the audio again.";
      throw new ConnectError(message, Code.NotFound);
    }
    try {
      const stream: BridgeStream = new BridgeStream(recognise, admission, () => {
        if (streams.get(key) === stream) streams.delete(key);
      });
      streams.set(key, stream);
      begun.notify();
      return stream;
    } catch (error) {
      throw asStreamEnd(ConnectError.from(error));
    }
  }

  return {
    async *open({ resume, nextSequence, heartbeatMs }, context) {
      const { least, usual, most } = HEARTBEAT_MS;
      const everyMs = Math.min(most, Math.max(least, heartbeatMs || usual));
      yield* find(keyOf(context), !resume).read(nextSequence, everyMs, context.signal);
    },
    async write(write, context) {
      const key = keyOf(context);
      const isFirst = write.sequence === 0;
      await begun.until(() => isFirst || streams.has(key), context.signal, OVERTAKING_WAIT_MS);
      return { nextSequence: await find(key, isFirst).write(write, context.signal) };
    },
    close(_, context) {
      streams.get(keyOf(context))?.forget();
      return {};
    },
  };
}

/** The caller's token is part of the key, so another caller's id finds nothing. */
function keyOf({ requestHeader }: HandlerContext): string {
  const id = requestHeader.get(STREAM_ID_HEADER) ?? "";
  if (!STREAM_ID.test(id)) {
    const message = `The header ${STREAM_ID_HEADER} must hold 22 to 128 random letters, digits, "-" or "_".`;
    throw new ConnectError(message, Code.InvalidArgument);
  }
  return createHash("sha256")
    .update(`${id} ${requestHeader.get("authorization")}`)
    .digest("base64");
}
