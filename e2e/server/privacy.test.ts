import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { RIVULET_BIN } from "../../scripts/build/server.ts";
import { findOnPath } from "../../scripts/setup/find-on-path.ts";
import { encodeWav } from "../../src/audio/wav-writer.ts";
import { speak } from "../support/speech.ts";
import { cacheWith } from "./cache-with.ts";
import { overGrpc, recognise, SENTENCE, speech, WORDS } from "./calls.ts";

const canTrace = process.platform === "linux" && Boolean(process.env.CI || findOnPath("strace"));

// strace sees what native code does, in every thread and child process.
describe.runIf(canTrace)("with its models cached, Rivulet contacts nobody and keeps no id", () => {
  let scratch: string;
  let cache: string;

  beforeAll(async () => {
    scratch = await mkdtemp(join(tmpdir(), "rivulet-privacy-"));
    cache = await cacheWith(
      join(scratch, "cache"),
      "whisper-tiny",
      "piper-ljspeech",
      "sentence-encoder",
    );
    await writeFile(join(scratch, "speech.wav"), encodeWav(await speak(SENTENCE), 16_000));
  });
  afterAll(() => rm(scratch, { recursive: true }));

  /** A run with an empty home, and none of the variables by which ONNX Runtime recognises CI. */
  async function traced(...words: string[]) {
    const home = await mkdtemp(join(scratch, "home-"));
    const trace = `${home}.trace`;
    const calls = "trace=connect,sendto,sendmsg,sendmmsg,bind";
    const command = [process.execPath, RIVULET_BIN, ...words, "--cache", cache, "--threads=1"];
    return {
      args: ["-f", "--seccomp-bpf", "-qq", "-e", calls, "-o", trace, ...command],
      options: { cwd: scratch, env: { PATH: process.env.PATH, HOME: home, TMPDIR: home } },
      readTrace: async () => (await readFile(trace, "utf8")).split("\n"),
      async expectNoTraces() {
        expect(await readdir(home, { recursive: true })).toEqual([]);
        const toAddresses = (await this.readTrace()).filter((line) => line.includes("AF_INET"));
        expect(toAddresses.filter((line) => !line.includes(" bind("))).toEqual([]);
      },
    };
  }

  test.each([
    ["transcribe", "--model=whisper-tiny", "speech.wav"],
    ["speak", "Hello.", "-o", "hello.wav"],
  ])("in `rivulet %s`", async (...words) => {
    const run = await traced(...words);
    await promisify(execFile)("strace", run.args, run.options);
    await run.expectNoTraces();
  });

  test("in a server that trains on its main thread and recognises in a worker", async () => {
    await mkdir(join(scratch, "domains"));
    const rows = "text,intent\nlights on,on\nturn it on,on\nlights off,off\nturn it off,off\n";
    await writeFile(join(scratch, "domains", "lights.csv"), rows);
    const ports = ["--port=0", "--grpc-port=0"];
    const run = await traced("serve", "--model=whisper-tiny", "--domains=domains", ...ports);
    // In a group of its own, since strace passes no signal on.
    const child = spawn("strace", run.args, { ...run.options, detached: true });
    const closed = once(child, "close");
    let printed = "";
    child.stdout.on("data", (text) => (printed += text));
    try {
      const address = await vi.waitUntil(() => /gRPC: +(\S+)\n/.exec(printed)?.[1], 120_000);
      const transport = overGrpc({ grpcUrl: `http://${address}` });
      expect(await recognise(transport, await speech())).toBe(WORDS);
    } finally {
      process.kill(-Number(child.pid), "SIGTERM");
      await closed;
    }
    // Its own ports show that the trace works.
    expect((await run.readTrace()).join()).toMatch(/ bind\(.*127\.0\.0\.1/);
    await run.expectNoTraces();
  });
});
