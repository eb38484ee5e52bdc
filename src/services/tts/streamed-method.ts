import { RivaSpeechSynthesis } from "../../gen/riva/proto/riva_tts_pb.ts";

/** `SynthesizeOnline` with a stream of requests, as it is from Riva 2.25 on. One request fits too. */
export const SYNTHESIZE_STREAMED_TEXT = {
  ...RivaSpeechSynthesis.method.synthesizeOnline,
  methodKind: "bidi_streaming" as const,
};
