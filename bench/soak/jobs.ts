import { randomBytes } from "node:crypto";
import { type CallOptions, Code, createClient } from "@connectrpc/connect";
import { createAsyncIterable, encodeEnvelope } from "@connectrpc/connect/protocol";
import {
  audioRequest,
  configRequest,
  finalsOf,
  overGrpc,
  overGrpcWeb,
  recognise,
  recogniseByBridge,
  SENTENCE,
  speech,
  WORDS,
} from "../../e2e/server/calls.ts";
import type { ServerProcess } from "../../scripts/server-process.ts";
import { RivaSpeechRecognition } from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { RivaLanguageUnderstanding } from "../../src/gen/riva/proto/riva_nlp_pb.ts";
import { RivaTranslation } from "../../src/gen/riva/proto/riva_nmt_pb.ts";
import { RivaSpeechSynthesis } from "../../src/gen/riva/proto/riva_tts_pb.ts";

export interface Job {
  readonly name: string;
  run(options: CallOptions): Promise<unknown>;
  /** A pattern in the answer as JSON, or the status that a malformed request must get. */
  readonly expected: RegExp | Code;
}

const CHUNK_BYTES = 3200;
const PASSAGE = "Ada Lovelace was born in London.";

/** The RPCs of recognition, synthesis and text, over both ports, and malformed requests. */
export async function soakJobs(server: ServerProcess): Promise<Job[]> {
  const [grpc, web] = [overGrpc(server), overGrpcWeb(server)];
  const asr = createClient(RivaSpeechRecognition, grpc);
  const tts = createClient(RivaSpeechSynthesis, web);
  const nlp = createClient(RivaLanguageUnderstanding, grpc);
  const nmt = createClient(RivaTranslation, grpc);
  const audio = await speech();
  const chunks = Array.from({ length: Math.ceil(audio.length / CHUNK_BYTES) }, (_, index) =>
    audioRequest(audio.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES)),
  );
  const words = new RegExp(`^"${WORDS}"$`);
  const isSpeech = (bytes: number) => bytes > audio.length / 2 && bytes < audio.length * 2;
  const sentence = { text: SENTENCE, sampleRateHz: 16_000 };

  async function stream(configs: ReturnType<typeof configRequest>[], options: CallOptions) {
    let text = "";
    const all = createAsyncIterable([...configs, ...chunks]);
    for await (const response of asr.streamingRecognize(all, options)) text += finalsOf(response);
    return text.trim();
  }
  async function speakOnline(options: CallOptions) {
    let bytes = 0;
    for await (const piece of tts.synthesizeOnline(sentence, options)) bytes += piece.audio.length;
    return isSpeech(bytes);
  }
  /** The status of a gRPC-Web body that no client library would send. */
  async function rawStatus(body: Uint8Array, { signal }: CallOptions) {
    const url = `${server.webUrl}/${RivaSpeechRecognition.typeName}/Recognize`;
    const headers = { "content-type": "application/grpc-web+proto" };
    const response = await fetch(url, { method: "POST", headers, body: body as BodyInit, signal });
    return /grpc-status: *(\d+)/.exec(await response.text())?.[1];
  }
  const frame = () => encodeEnvelope(0, Buffer.concat([Uint8Array.of(0x0f), randomBytes(2000)]));
  const model = (modelName: string) => ({ modelName });
  const job = (name: string, expected: Job["expected"], run: Job["run"]) => ({
    name,
    expected,
    run,
  });

  return [
    job("Recognize", words, (o) => recognise(grpc, audio, o)),
    job("StreamingRecognize", words, (o) => stream([configRequest(true)], o)),
    job("Bridge", words, (o) => recogniseByBridge(web, audio, o)),
    job("Synthesize", /true/, async (o) =>
      isSpeech((await tts.synthesize(sentence, o)).audio.length),
    ),
    job("SynthesizeOnline", /true/, speakOnline),
    job("AnalyzeIntent", /"weather\./, (o) =>
      nlp.analyzeIntent({ query: "will it rain in Paris tomorrow" }, o),
    ),
    job("AnalyzeEntities", /"london".*?"LOC"/i, (o) => nlp.analyzeEntities({ query: PASSAGE }, o)),
    job("ClassifyText", /meteorology/, (o) =>
      nlp.classifyText(
        { text: ["will it rain tomorrow"], model: model("riva_text_classification_domain") },
        o,
      ),
    ),
    job("ClassifyTokens", /"PER"/, (o) =>
      nlp.classifyTokens({ text: [PASSAGE], model: model("riva_ner") }, o),
    ),
    job("PunctuateText", /"The weather.*\."/, (o) => nlp.punctuateText({ text: [WORDS] }, o)),
    job("TransformText", /"The weather.*\."/, (o) =>
      nlp.transformText({ text: [WORDS], model: model("riva-punctuation-en-US") }, o),
    ),
    job("NaturalQuery", /"London"/, (o) =>
      nlp.naturalQuery({ query: "Where was Ada born?", context: PASSAGE }, o),
    ),
    job("TranslateText", /Wetter/, (o) =>
      nmt.translateText({ texts: [SENTENCE], sourceLanguage: "en", targetLanguage: "de" }, o),
    ),
    job("ListSupportedLanguagePairs", /"de/, (o) => nmt.listSupportedLanguagePairs({}, o)),
    job("GetRivaSpeechRecognitionConfig", /whisper-base/, (o) =>
      asr.getRivaSpeechRecognitionConfig({}, o),
    ),
    job("GetRivaSynthesisConfig", /ljspeech/i, (o) => tts.getRivaSynthesisConfig({}, o)),
    job("GetRivaNLPConfig", /riva_ner/, (o) => nlp.getRivaNLPConfig({}, o)),
    job("Malformed: audio before config", Code.InvalidArgument, (o) => stream([], o)),
    job("Malformed: file", Code.InvalidArgument, (o) =>
      asr.recognize(
        {
          config: { languageCode: "en-US" },
          audio: Buffer.concat([Buffer.from("fLaC"), randomBytes(9000)]),
        },
        o,
      ),
    ),
    job("Malformed: SSML", Code.InvalidArgument, (o) =>
      tts.synthesize({ text: "<speak>Hi</spoke>" }, o),
    ),
    job("Malformed: protobuf", new RegExp(`^"${Code.Internal}"$`), (o) => rawStatus(frame(), o)),
    job("Malformed: frame", new RegExp(`^"${Code.InvalidArgument}"$`), (o) =>
      rawStatus(frame().subarray(0, 99), o),
    ),
  ];
}
