import { create } from "@bufbuild/protobuf";
import { ConnectError, type Transport } from "@connectrpc/connect";
import {
  type RecognitionConfig,
  SpeakerDiarizationConfigSchema,
} from "../../gen/riva/proto/riva_asr_pb.ts";
import type { Settled } from "../recognition/heard.ts";
import { recogniseSegment } from "../recognition/recognise-segment.ts";

type Segment = Parameters<typeof recogniseSegment>[2];

const NO_TAGS = "This server cannot follow a voice from one part of a recording to the next.";

/** Recognises the segments of one recording in turn, with speakers for as long as they can be had. */
export class SegmentRecogniser {
  /** Why speakers were given up. */
  speakersProblem?: string;
  /** It describes voices, so it is kept nowhere but here. */
  #knownSpeakers: Uint8Array = new Uint8Array(0);

  /** Without `forSpeakers`, none are asked for. */
  constructor(
    private readonly transport: Transport,
    private readonly forSpeakers: Transport | undefined,
    private readonly signal?: AbortSignal,
  ) {}

  async recognise(config: RecognitionConfig, segment: Segment): Promise<Settled[]> {
    const { transport, forSpeakers, signal } = this;
    if (!forSpeakers || this.speakersProblem) {
      return recogniseSegment(transport, config, segment, signal);
    }
    try {
      return await this.#withSpeakers(forSpeakers, config, segment);
    } catch (error) {
      const results = await recogniseSegment(forSpeakers, config, segment, signal).catch(() => {});
      if (results) {
        this.speakersProblem = ConnectError.from(error).rawMessage;
        return results;
      }
    }
    // The fault is not the speakers'. This throws it, or waits until a backend is there again.
    await recogniseSegment(transport, config, segment, signal);
    return this.recognise(config, segment);
  }

  async #withSpeakers(
    transport: Transport,
    config: RecognitionConfig,
    segment: Segment,
  ): Promise<Settled[]> {
    const asking = {
      ...config,
      diarizationConfig: create(SpeakerDiarizationConfigSchema, { enableSpeakerDiarization: true }),
      passage: config.passage && { ...config.passage, knownSpeakers: this.#knownSpeakers },
    };
    const results = await recogniseSegment(transport, asking, segment, this.signal);
    const latest = results.at(-1)?.knownSpeakers;
    if (latest?.length) this.#knownSpeakers = latest;
    const heard = results.flatMap(({ alternatives }) => alternatives.slice(0, 1));
    const hasTags = heard.some(({ words }) => words.some(({ speaker }) => speaker !== undefined));
    if (heard.length > 0 && !hasTags) this.speakersProblem = NO_TAGS;
    return results;
  }
}
