import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, test } from "vitest";
import { toPcm16 } from "../../src/audio/pcm.ts";
import { Backends } from "../../src/client/backends/backends.ts";
import { DEFAULT_SETTINGS } from "../../src/client/backends/settings.ts";
import { DictationAttempts } from "../../src/client/dictation/dictation-attempts.ts";
import { recogniseWithFailover } from "../../src/client/dictation/failover.ts";
import { AudioLog } from "../../src/client/recognition/audio-log.ts";
import { spoken, wordsOf } from "../support/dictating.ts";
import { startEnvoy } from "../support/envoy.ts";
import { startServer } from "../support/server.ts";
import { metric, SENTENCE } from "./calls.ts";

const SENTENCES = [SENTENCE, "Please send the report to my office before the meeting."];
const BLOCK_MS = 100;
const BLOCK_BYTES = BLOCK_MS * 32;
const running: { stop(): Promise<void> }[] = [];

afterAll(() => Promise.all(running.map((each) => each.stop())));

/** The app's own client under "Server only", with a microphone that the test feeds. */
function dictation(server: string) {
  const backends = new Backends({ ...DEFAULT_SETTINGS, backend: "server", server }, {});
  const { signal } = new AbortController();
  const options = {};
  const log = new AudioLog();
  const finals: string[] = [];
  const ended = recogniseWithFailover(
    log,
    new DictationAttempts(backends, () => options, signal).next,
    {
      onInterim() {},
      onSettled: ({ alternatives }) => finals.push(alternatives[0]?.text ?? ""),
    },
    signal,
  );
  return { log, finals, ended };
}

test("behind Envoy, a replica that is killed mid-sentence costs no dictation a word", async () => {
  const servers = await Promise.all([1, 2].map(() => startServer(["--threads=1"])));
  running.push(...servers);
  const envoy = await startEnvoy({ servers });
  running.push(envoy);
  const pcm = toPcm16(await spoken(...SENTENCES));
  const midSecondSentence = toPcm16(await spoken(SENTENCES[0])).length + 15 * BLOCK_BYTES;
  const dictations = [1, 2, 3].map(() => dictation(`${envoy.url}/`));
  async function say(part: Uint8Array) {
    for (let at = 0; at < part.length; at += BLOCK_BYTES) {
      for (const { log } of dictations) log.append(part.subarray(at, at + BLOCK_BYTES));
      await sleep(BLOCK_MS / 2);
    }
  }

  await say(pcm.subarray(0, midSecondSentence));
  for (const { finals } of dictations) {
    await expect.poll(() => wordsOf(...finals), { timeout: 100_000 }).toBe(wordsOf(SENTENCES[0]));
  }
  const streams = await Promise.all(servers.map((server) => metric(server, "rivulet_streams")));
  const busiest = streams.indexOf(Math.max(...streams));
  expect(streams[busiest]).toBeGreaterThanOrEqual(2);
  await servers[busiest].stop();
  await say(pcm.subarray(midSecondSentence));

  for (const { log } of dictations) log.close();
  await Promise.all(dictations.map(({ ended }) => ended));
  for (const { finals } of dictations) expect(wordsOf(...finals)).toBe(wordsOf(...SENTENCES));
});
