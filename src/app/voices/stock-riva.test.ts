import { Code, ConnectError, createRouterTransport } from "@connectrpc/connect";
import { expect, test } from "vitest";
import { AudioEncoding } from "../../gen/riva/proto/riva_audio_pb.ts";
import { RivaSpeechSynthesis } from "../../gen/riva/proto/riva_tts_pb.ts";
import { readPronunciation } from "../../text/pronunciations/pronunciation.ts";
import { NEUTRAL_SLIDERS } from "./draft.ts";
import { planTake } from "./take-plan.ts";
import { Take } from "./takes/take.ts";
import { listVoices, readVoices } from "./voice-list.ts";

const [voice] = readVoices({
  language_code: "en-US",
  voice_name: "English-US",
  subvoices: "Female-1:0",
});
const draft = { text: "Hi", voiceName: "", telephone: true, ...NEUTRAL_SLIDERS };

test("each subvoice of a multilingual model is a voice in its own language", () => {
  const parameters = {
    language_code: "en-US,es-US",
    voice_name: "Magpie",
    subvoices: "EN-US.Aria:0,ES-US.Diego:1",
  };
  expect(readVoices(parameters)).toMatchObject([
    { name: "Magpie.EN-US.Aria", languageCode: "en-US", details: undefined },
    { name: "Magpie.ES-US.Diego", languageCode: "es-US" },
  ]);
});

test("a server without the config call has its default voice", async () => {
  const transport = createRouterTransport(({ service }) => service(RivaSpeechSynthesis, {}));
  expect(await listVoices(transport)).toMatchObject([{ name: "" }]);
});

test("it is asked for neither µ-law nor respellings", () => {
  const entries = [readPronunciation("a", "ay"), readPronunciation("b", "/bi/")];
  expect(planTake(draft, voice, entries).request).toMatchObject({
    encoding: AudioEncoding.LINEAR_PCM,
    sampleRateHz: 8000,
    customDictionary: "b  bi",
  });
});

test("audio without meta is kept, through µ-law, when the stream then breaks", async () => {
  const transport = createRouterTransport(({ service }) =>
    service(RivaSpeechSynthesis, {
      async *synthesizeOnline() {
        yield { audio: new Uint8Array(new Int16Array(800).fill(32_767).buffer) };
        throw new ConnectError("The server stopped.", Code.Unavailable);
      },
    }),
  );
  const take = new Take(1, planTake(draft, voice, []));
  await take.record(async () => transport);
  expect(take.state.get()).toMatchObject({
    status: { kind: "failed", reason: "The server stopped." },
    durationMs: 100,
    words: [],
  });
  // G.711's largest value.
  expect(take.chunks[0][0] * 32_768).toBe(32_124);
});
