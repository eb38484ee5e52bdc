import { quoted } from "../../services/nlp/text-request.ts";
import type { ClientEvent, EventSocket } from "./event-socket.ts";
import { NimRecognition } from "./nim/realtime-recognition.ts";
import { nimSynthesis } from "./nim/realtime-synthesis.ts";
import { OpenAiTranscription } from "./openai/realtime-transcription.ts";
import { FieldError } from "./refusal.ts";
import type { Host } from "./route.ts";
import type { Handshake, SocketRoute } from "./serve-socket.ts";

interface Session {
  greet(): Promise<void>;
  handle(event: ClientEvent): Promise<void>;
}

/** The one address of three protocols. */
export const REALTIME: SocketRoute = {
  name: "GET /v1/realtime",
  accept(handshake, host) {
    const intent = handshake.query.get("intent") ?? "transcription";
    if (intent === "synthesize") return (socket) => nimSynthesis(socket, host);
    if (intent === "transcription") return (socket) => transcribe(socket, handshake, host);
    const message = `intent is ${quoted(intent)}. Send transcription or synthesize.`;
    throw new FieldError("intent", message);
  },
};

/**
 * The server speaks first, and the protocols greet differently. NVIDIA's client shows itself by its
 * secret. Its older versions only warn of OpenAI's greeting, and show themselves by their first event.
 */
async function transcribe(socket: EventSocket, handshake: Handshake, host: Host): Promise<never> {
  let session: Session = handshake.hasNimSecret
    ? new NimRecognition(socket, host)
    : new OpenAiTranscription(socket, host, handshake.grant?.session);
  let isFirst = true;
  await session.greet();
  return socket.forEachEvent((event) => {
    if (isFirst && event.type === "transcription_session.update") {
      session = new NimRecognition(socket, host);
    }
    isFirst = false;
    return session.handle(event);
  });
}
