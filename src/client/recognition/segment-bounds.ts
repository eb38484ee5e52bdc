import { toBinary } from "@bufbuild/protobuf";
import type { Bounds } from "../../audio/cut-at-pauses.ts";
import {
  type RecognitionConfig,
  RecognitionConfigSchema,
} from "../../gen/riva/proto/riva_asr_pb.ts";
import { BYTES_PER_SAMPLE, SAMPLES_PER_MS } from "./recognition.ts";
import { withPreceding } from "./recognition-config.ts";

/** A little under nginx's default `client_max_body_size` of 1 MiB. */
const MOST_REQUEST_BYTES = 1_000_000;
/** The 5 s of `PrecedingSpeech`, and the second by which a last segment may pass its bounds. */
const EXTRA_AUDIO_MS = 6_000;
/** However large the vocabulary, a shorter segment would have too few pauses to cut at. */
const LEAST_MS = 6_000;
/** The last third of a segment is searched for a pause. */
const SHORTEST_SHARE = 2 / 3;

/** How long the audio of one `Recognize` call with this config may be: about 25 s. */
export function segmentBounds(config: RecognitionConfig): Bounds {
  const bare = withPreceding(config, new Uint8Array(0));
  const audioBytes = MOST_REQUEST_BYTES - toBinary(RecognitionConfigSchema, bare).length;
  const audioMs = Math.floor(audioBytes / (BYTES_PER_SAMPLE * SAMPLES_PER_MS));
  const longestMs = Math.max(LEAST_MS, audioMs - EXTRA_AUDIO_MS);
  return { shortestMs: Math.round(longestMs * SHORTEST_SHARE), longestMs };
}
