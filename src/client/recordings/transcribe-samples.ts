import type { Transport } from "@connectrpc/connect";
import { cutAtPauses } from "../../audio/cut-at-pauses.ts";
import { toPcm16 } from "../../audio/pcm.ts";
import { PrecedingSpeech } from "../../audio/preceding-speech.ts";
import {
  BYTES_PER_SAMPLE,
  type RecognitionOptions,
  SAMPLES_PER_MS,
  toUtterance,
  type Utterance,
} from "../recognition/recognition.ts";
import { toRecognitionConfig, withPreceding } from "../recognition/recognition-config.ts";
import { segmentBounds } from "../recognition/segment-bounds.ts";
import { SegmentRecogniser } from "./segment-recogniser.ts";

/** How a recording is to be transcribed. */
export interface RecordingOptions extends RecognitionOptions {
  /** Gives each word its `speaker`. If that cannot be done, the words come with `speakersProblem`. */
  readonly speakers?: boolean;
}

/** What one more segment of a recording has brought. */
export interface RecordingProgress {
  /** The new results, which are none for a silent segment. */
  readonly utterances: readonly Utterance[];
  /** How much of the recording has been transcribed. */
  readonly doneMs: number;
  /** Why words have no `speaker` from here on, although that was asked for. */
  readonly speakersProblem?: string;
}

/** Cuts mono audio at pauses, and recognises each segment in the context of the one before it. */
export async function* transcribeSamples(
  transport: Transport,
  samples: AsyncIterable<Float32Array>,
  options: RecordingOptions,
  signal?: AbortSignal,
  speakersTransport = transport,
): AsyncIterable<RecordingProgress> {
  const config = toRecognitionConfig(options);
  const forSpeakers = options.speakers ? speakersTransport : undefined;
  const recogniser = new SegmentRecogniser(transport, forSpeakers, signal);
  const preceding = new PrecedingSpeech();
  for await (const cut of cutAtPauses(samples, segmentBounds(config))) {
    signal?.throwIfAborted();
    const segment = { start: cut.start, pcm: toPcm16(cut.samples) };
    const inContext = withPreceding(config, preceding.pcm);
    const results = await recogniser.recognise(inContext, segment);
    const byteAt = (position: number) => (position - segment.start) * BYTES_PER_SAMPLE;
    const utterances: Utterance[] = [];
    let start = segment.start;
    for (const result of results) {
      const utterance = toUtterance(result, start, result.position);
      if (utterance) utterances.push(utterance);
      if (utterance?.text)
        preceding.add(segment.pcm.subarray(byteAt(start), byteAt(result.position)));
      start = result.position;
    }
    yield {
      utterances,
      doneMs: start / SAMPLES_PER_MS,
      speakersProblem: recogniser.speakersProblem,
    };
  }
}
