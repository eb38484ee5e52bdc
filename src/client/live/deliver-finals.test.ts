import "fake-indexeddb/auto";
import { createRouterTransport } from "@connectrpc/connect";
import { expect, test } from "vitest";
import { codeSpeech, streamCoded } from "../../../e2e/client/coded-speech.ts";
import { RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import { Backend } from "../backend.ts";
import { SettingsStore } from "../settings.ts";
import { AudioLog } from "./audio-log.ts";
import { deliverFinals, type LiveFinal } from "./deliver-finals.ts";
import { Journal, listJournals } from "./journal.ts";

/** Recognises coded speech in place of the page's own engine. */
function codedBackend(): Backend {
  const storage = () => ({ getItem: () => null, setItem() {} });
  const settings = new SettingsStore(storage, new URLSearchParams({ engine: "wasm" }));
  const backend = new Backend(settings, "http://localhost/");
  const transport = createRouterTransport(({ service }) =>
    service(RivaSpeechRecognition, {
      streamingRecognize: (requests) => streamCoded(requests, "rivulet"),
    }),
  );
  Object.defineProperty(backend.local, "bareTransport", { value: transport });
  return backend;
}

test("the audio of a final that was not saved stays on disk, although later saves succeed", async () => {
  const { pcm } = codeSpeech(Array(3).fill({ pauseMs: 1500, wordsMs: [400] }));
  const entry = { id: "run", documentId: "doc", startedAt: 0, options: {}, saved: 0 };
  const [journal, log] = [new Journal(entry), new AudioLog()];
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
    codedBackend(),
    { id: "run", log, journal },
    () => options,
    { onFinal },
    signal,
  );

  expect(finals).toHaveLength(3);
  const [left] = await listJournals();
  const kept = await new Journal(left).read(0);
  expect([kept.start, kept.end]).toEqual([finals[1].startMs * 16, pcm.length / 2]);
});
