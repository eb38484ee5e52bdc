import { create, type MessageInitShape } from "@bufbuild/protobuf";
import {
  type RecognitionConfig,
  RecognizeRequestSchema,
} from "../../../gen/riva/proto/riva_asr_pb.ts";
import type { Segment } from "../../recordings/recognise-recording.ts";
import { recogniseRecording } from "../../recordings/recognise-recording.ts";
import { chooseModel } from "../choose-model.ts";
import { DamagedFile, decodeUpload } from "../decode-upload.ts";
import { speechContextsOf } from "../prompt-phrases.ts";
import { renamed } from "../refusal.ts";
import type { Host } from "../route.ts";

export interface UploadOptions {
  readonly model: string;
  /** Empty to detect it. */
  readonly language: string;
  readonly keywords: readonly string[];
  readonly prompt: string;
  readonly task: "transcribe" | "translate";
  readonly needsWords: boolean;
  readonly needsSpeakers: boolean;
  /** The answer has a place to say that the file was damaged. */
  readonly reportsFault: boolean;
}

/** Recognises the files of one request. A speaker who is in several has one name in all of them. */
export class UploadRecogniser {
  /** The length of the last file, as far as it has been recognised. */
  seconds = 0;
  /** Why the last file could not be read to its end. */
  audioFault?: string;
  readonly #chosen: ReturnType<typeof chooseModel>;
  #knownSpeakers: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly options: UploadOptions,
    private readonly host: Host,
    private readonly signal: AbortSignal,
  ) {
    this.#chosen = chooseModel(options.model, options.language, host.settings, options.task);
  }

  /** `field` names the file in a refusal. */
  async *recognise(field: string, file: Uint8Array): AsyncGenerator<Segment> {
    const { needsWords, needsSpeakers: speakers } = this.options;
    const { model, languageCode: language } = this.#chosen;
    const flags = { model, language, boost: 0, punctuation: true, speakers };
    const audio = decodeUpload(field, file, this.host);
    const client = { recognize: this.#recognisePart };
    let hasWords = false;
    this.audioFault = undefined;
    try {
      for await (const part of recogniseRecording(client, audio, flags, needsWords)) {
        this.seconds = part.doneMs / 1000;
        hasWords ||= part.segments.length > 0;
        yield* part.segments;
      }
    } catch (error) {
      if (!(error instanceof DamagedFile && hasWords && this.options.reportsFault)) throw error;
      this.audioFault = error.message;
    }
  }

  readonly #recognisePart = async (part: MessageInitShape<typeof RecognizeRequestSchema>) => {
    const { keywords, prompt, task } = this.options;
    const request = create(RecognizeRequestSchema, part);
    const config = request.config as RecognitionConfig;
    config.speechContexts = speechContextsOf(keywords, prompt);
    if (task === "translate") config.customConfiguration.task = task;
    if (config.passage) config.passage.knownSpeakers = this.#knownSpeakers;
    const response = await this.host.backend.recognize(request, this.signal).catch((error) => {
      throw renamed(error, { model: "model", language_code: "language" });
    });
    const speakers = response.results.at(-1)?.passage?.speakers;
    if (speakers?.length) this.#knownSpeakers = speakers;
    return response;
  };
}
