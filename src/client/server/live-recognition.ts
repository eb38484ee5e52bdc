import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";
import type { Heard } from "../recognition/heard.ts";
import { bridgeStream } from "./bridge-stream.ts";
import type { ServerBackend } from "./server-backend.ts";
import { transportOver } from "./server-transport.ts";

/** Recognises live audio in the best way that this server allows. */
export async function* recogniseLive(
  server: ServerBackend,
  config: RecognitionConfig,
  audio: AsyncIterable<Uint8Array>,
  signal: AbortSignal,
): AsyncIterable<Heard> {
  const capabilities = await server.capabilities();
  if (!capabilities.hasBridge || !capabilities.models.some((model) => model.isRivulet)) {
    const { recogniseOnRiva } = await import("./riva-recognition.ts");
    return yield* recogniseOnRiva(server, capabilities, config, audio, signal);
  }
  // Rivulet takes the request as it is, and marks how far the audio is settled, in silence too.
  for await (const heard of bridgeStream(transportOver(server.fetch))(config, audio, signal)) {
    if (heard) yield heard;
  }
}
