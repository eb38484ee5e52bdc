import { DEFAULT_SETTINGS } from "../backends/settings.ts";
import "fake-indexeddb/auto";
import { createRouterTransport } from "@connectrpc/connect";
import { expect, test } from "vitest";
import { codeSpeech, streamCoded } from "../../../e2e/client/coded-speech.ts";
import { RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import { Backends } from "../backends/backends.ts";
import { AudioLog } from "../recognition/audio-log.ts";
import { deliverFinals, type LiveFinal } from "./deliver-finals.ts";
import { Journal, listJournals } from "./journal.ts";

/** Recognises coded speech in place of the page's own engine. */
function codedBackends(): Backends {
  const backends = new Backends({ ...DEFAULT_SETTINGS, backend: "wasm" }, {});
  const transport = createRouterTransport(({ service }) =>
    service(RivaSpeechRecognition, {
      streamingRecognize: (requests) => streamCoded(requests, "rivulet"),
    }),
  );
  const lost = new AbortController().signal;
  backends.device.connect = async () => ({ transport, lost, release() {} });
  return backends;
}

test("the audio of a final that was not saved stays on disk, although later saves succeed", async () => {
  const { pcm } = codeSpeech(Array(3).fill({ pauseMs: 1500, wordsMs: [400] }));
  const entry = { id: "run", documentId: "doc", startedAt: 0, options: {}, saved: 0 };
  const [journal, log] = [new Journal("test", entry), new AudioLog()];
  log.append(pcm);
  log.close();
  await journal.append(log.end, pcm);

  const finals: LiveFinal[] = [];
  const onFinal = async (final: LiveFinal) => {
    if (finals.push(final) === 2) throw new Error("The disk is full.");
  };
  const { options } = entry;
  const { signal } = new AbortController();
  await deliverFinals(
    codedBackends(),
    { id: "run", log, journal },
    () => options,
    { onFinal },
    signal,
  );

  expect(finals).toHaveLength(3);
  const [left] = await listJournals("test");
  const kept = await new Journal("test", left).read(0);
  expect([kept.start, kept.end]).toEqual([finals[1].startMs * 16, pcm.length / 2]);
});
