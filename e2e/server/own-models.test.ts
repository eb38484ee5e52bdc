import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cp, mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createGrpcTransport } from "@connectrpc/connect-node";
import fc from "fast-check";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { RIVULET_BIN } from "../../scripts/build/server.ts";
import { parseManifest } from "../../src/server/cli/models/find-recordings.ts";
import { LEARNT, learntPath, learntSpeech, nemoFolder } from "../support/own-models.ts";
import { recognitionCalls, textOf } from "../support/recognition.ts";
import { startServer } from "../support/server.ts";

const scratch = await mkdtemp(join(tmpdir(), "rivulet-own-"));
afterAll(() => rm(scratch, { recursive: true, maxRetries: 5 }));
const [CTC, TDT] = [nemoFolder("conformer-ctc"), nemoFolder("parakeet-tdt")];
const COMMIT = "c".repeat(40);

function rivulet(args: string[], variables: NodeJS.ProcessEnv = {}) {
  const env = { ...process.env, RIVULET_THREADS: "1", ...variables };
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [RIVULET_BIN, ...args], { env }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** Has the TDT model as `acme/tdt@v1`. As on the hub, a large file is behind a redirect. */
async function startHub() {
  const names = await readdir(TDT);
  const requested: string[] = [];
  const server = createServer(async ({ url = "" }, response) => {
    requested.push(url);
    if (url === "/api/models/acme/tdt/revision/v1") {
      const siblings = [...names, "../escape.onnx", "modeling.py"].map((rfilename) => ({
        rfilename,
      }));
      return response.end(JSON.stringify({ sha: COMMIT, siblings }));
    }
    const name = names.find((each) =>
      [`/acme/tdt/resolve/${COMMIT}/${each}`, `/cdn/${each}`].includes(url),
    );
    if (!name) return response.writeHead(404).end();
    const bytes = await readFile(join(TDT, name));
    if (name.endsWith(".onnx") && !url.startsWith("/cdn")) {
      const etag = `"${createHash("sha256").update(bytes).digest("hex")}"`;
      const headers = {
        location: `/cdn/${name}`,
        "x-linked-etag": etag,
        "x-linked-size": bytes.length,
      };
      return response.writeHead(302, headers).end();
    }
    const gitId = createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
    return response
      .writeHead(200, { etag: `"${gitId}"`, "content-length": bytes.length })
      .end(bytes);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requested };
}

test("a server runs the operator's folders, and offers them to pages without their paths", async () => {
  const server = await startServer(["--model", CTC, "--final-model", TDT, "--threads", "1"]);
  onTestFinished(server.stop);
  const { unary } = recognitionCalls(createGrpcTransport({ baseUrl: server.grpcUrl }));
  const results = await unary(await learntSpeech(2), { enableAutomaticPunctuation: true });
  expect(textOf(results)).toBe("Is that right? ");

  const get = async (path: string) => (await fetch(`${server.webUrl}/${path}`)).text();
  const index = await get("models/index.json");
  expect(index).not.toContain("reference");
  const { defaultAsrModel, finalAsrModel, built } = JSON.parse(index);
  expect([defaultAsrModel, finalAsrModel]).toEqual(["conformer-ctc", "parakeet-tdt"]);
  const path = built.find((each: string) => each.startsWith("parakeet-tdt/"));
  expect(await get(`models/${path}/manifest.json`)).toContain("decoder.onnx");
  expect(await get("metrics")).toContain("rivulet_final_fallbacks_total 0");
});

test("a model on the hub is fetched once, checked, and then needs no network", async () => {
  const hub = await startHub();
  const env = { HF_ENDPOINT: hub.url, RIVULET_CACHE: join(scratch, "cache") };
  const pulled = await rivulet(["models", "pull", "hf:acme/tdt@v1"], env);
  expect(pulled).toMatchObject({ code: 0, stdout: expect.stringContaining("acme--tdt-v1 is in") });
  expect(hub.requested.splice(0).join()).not.toMatch(/escape|\.py/);
  const heard = await rivulet(["transcribe", "--model", "hf:acme/tdt@v1", learntPath(1)], env);
  expect([heard.stdout.trim(), hub.requested]).toEqual([LEARNT[1], []]);
  expect((await rivulet(["models", "remove", "hf:acme/tdt@v1"], env)).stdout).toContain("Removed");
  expect(await readdir(join(scratch, "cache/hub"))).toEqual([]);

  expect(await rivulet(["models", "pull", "hf:acme/none"], env)).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/^rivulet: Cannot fetch hf:acme\/none: .* answered 404 .*\n$/),
  });
});

test.each([
  [["serve", "--model", "hf:whisper"], "hf:whisper: Write it as hf:OWNER/NAME"],
  [["serve", "--final-model", "openai/whisper-tiny"], "no such folder. For a model on the hub"],
  [["transcribe", "--model", join(CTC, "model.onnx"), "a.wav"], "It is a file. Name the folder"],
  [["export", join(scratch, "none"), "--model", "docs"], "docs: It has neither"],
])("rivulet %j gets one line that names the cause", async (args, cause) => {
  const { code, stderr } = await rivulet(args);
  expect([code, stderr.trim().split("\n")]).toEqual([2, [expect.stringContaining(cause)]]);
});

test("models are scored side by side on the user's own recordings", async () => {
  const folder = join(scratch, "recordings");
  await mkdir(folder);
  for (const index of [0, 1, 2]) await cp(learntPath(index), join(folder, `take ${index}.FLAC`));
  await writeFile(
    join(folder, "take 0.txt"),
    Buffer.from("\ufeffPlease open\r\nthe door.", "utf16le"),
  );
  await writeFile(join(folder, "Take 1.TXT"), LEARNT[1]);
  const { code, stdout } = await rivulet([
    "models",
    "test",
    folder,
    "--models",
    `whisper-tiny,${TDT}`,
  ]);
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /^take 2\.FLAC\n +whisper-tiny +Is that right.\n +parakeet-tdt +Is that right\?/,
  );
  expect(stdout).toMatch(/parakeet-tdt +3 of 3 +7\.7% \(1 in 13 words\) +[\d.]+× real time/);
});

test("a manifest's rows come back as they were written, or its fault has a line number", () => {
  const row = fc.record({ audio_filepath: fc.stringMatching(/^\w+$/), text: fc.string() });
  fc.assert(
    fc.property(fc.array(row), fc.string(), (rows, junk) => {
      const text = rows.map((each) => JSON.stringify(each)).join("\n\n");
      const read = parseManifest(text, ".", "manifest.jsonl");
      expect(read.map(({ name, text }) => ({ audio_filepath: name, text }))).toEqual(rows);
      expect(() => parseManifest(`\n[${junk}`, ".", "m")).toThrow("m, line 2:");
    }),
  );
});
