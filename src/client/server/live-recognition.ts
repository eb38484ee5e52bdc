import type { RecognitionConfig } from "../../gen/riva/proto/riva_asr_pb.ts";
import type { Heard } from "../live/heard.ts";
import { toRecognised } from "../recognition.ts";
import { bridgeStream } from "./bridge-stream.ts";
import { fitRequest } from "./fit-request.ts";
import { type HasWords, withOwnMarks, withProgressMarks } from "./progress-marks.ts";
import { recogniseOnServer } from "./recognise-on-server.ts";
import type { ServerLink } from "./server-link.ts";
import { transportOver } from "./server-transport.ts";
import { unaryStream } from "./unary-stream.ts";

/** Recognises live audio in the best way that this server allows. */
export async function* recogniseLive(
  link: ServerLink,
  asked: RecognitionConfig,
  audio: AsyncIterable<Uint8Array>,
  signal: AbortSignal,
): AsyncIterable<Heard> {
  const { models, hasBridge } = await link.capabilities();
  const { config, call } = fitRequest(models, asked, "streaming");
  if (!hasBridge || call === "offline") {
    return yield* unaryStream(link.transport)(asked, audio, signal);
  }
  const stream = bridgeStream(transportOver(link.fetch));
  const hasWords: HasWords = async (pcm, checkSignal) => {
    // Naming the stream's own model makes the two agree on what is a word.
    const request = { config: { ...asked, model: config.model }, audio: pcm };
    const { results } = await recogniseOnServer(link, request, checkSignal, "streaming");
    return results.some((result) => toRecognised(result).alternatives.length > 0);
  };
  const isRivulet = models.some((model) => model.isRivulet);
  const marked = isRivulet ? withOwnMarks(stream) : withProgressMarks(stream, hasWords);
  yield* marked(config, audio, signal);
}
