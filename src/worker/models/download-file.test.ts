import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { downloadFile } from "./download-file.ts";
import { parseManifest } from "./fetch-manifest.ts";

const BYTES = randomBytes(300_000);
let server: Server | undefined;
afterEach(() => void server?.close().closeAllConnections());

/** Serves one file, answering each request in the next of the given ways. */
async function host(...answers: RequestListener[]) {
  const ranges: (string | undefined)[] = [];
  server = createServer((request, response) => {
    answers[ranges.push(request.headers.range) - 1](request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const file = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/model.onnx`,
    bytes: BYTES.length,
    sha256: createHash("sha256").update(BYTES).digest("hex"),
  };
  // Node has no Cache API.
  const stored = new Map<string, ArrayBuffer>();
  const parts = {
    match: async (url: string) => stored.has(url) && new Response(stored.get(url)),
    put: async (url: string, response: Response) => stored.set(url, await response.arrayBuffer()),
    delete: async () => stored.clear(),
  } as unknown as Cache;
  const download = async () => {
    const cutOff = (loaded: number) => loaded === 100_000 && cut?.();
    return Buffer.from(await downloadFile(file, parts, cutOff));
  };
  return { download, ranges, stored };
}

let cut: (() => void) | undefined;
const cutAfter =
  (start: Buffer): RequestListener =>
  (_, response) => {
    response.writeHead(200, { "content-length": BYTES.length }).write(start);
    cut = () => {
      cut = undefined;
      response.destroy();
    };
  };
const whole =
  (bytes: Buffer): RequestListener =>
  (_, response) =>
    void response.end(bytes);
const rest: RequestListener = (_, response) =>
  void response.writeHead(206).end(BYTES.subarray(100_000));

test.each([
  ["with ranges", rest],
  ["without ranges", whole(BYTES)],
])("resumes a cut download from a host %s", async (_, second) => {
  const { download, ranges, stored } = await host(cutAfter(BYTES.subarray(0, 100_000)), second);
  await expect(download()).rejects.toThrow(/cannot be reached/);
  expect((await download()).equals(BYTES)).toBe(true);
  expect(ranges).toEqual([undefined, "bytes=100000-"]);
  expect(stored.size).toBe(0);
});

test("starts again when the kept beginning was wrong", async () => {
  const { download, ranges } = await host(cutAfter(Buffer.alloc(100_000)), rest, whole(BYTES));
  await expect(download()).rejects.toThrow();
  expect((await download()).equals(BYTES)).toBe(true);
  expect(ranges).toEqual([undefined, "bytes=100000-", undefined]);
});

test.each([
  ["other bytes", Buffer.alloc(BYTES.length)],
  ["too few", BYTES.subarray(1)],
  ["too many", Buffer.concat([BYTES, BYTES])],
])("refuses %s, and keeps none of them", async (_, bytes) => {
  const { download, stored } = await host(whole(bytes));
  await expect(download()).rejects.toThrow("model.onnx does not match its checksum");
  expect(stored.size).toBe(0);
});

test("reads a version 1 manifest, and refuses a newer one", () => {
  const text = '{"version":1,"files":{"a.onnx":{"bytes":3,"sha256":"ab"}}}';
  expect(parseManifest(text).files["a.onnx"].bytes).toBe(3);
  expect(() => parseManifest(text.replace("1", "2"))).toThrow(/newer Rivulet/);
});

test("anything else in a manifest's place gets a reason", () => {
  const nearly = fc.jsonValue().map((files) => JSON.stringify({ version: 1, files }));
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.json(), nearly), (text) => {
      expect(() => parseManifest(text)).toThrow(/does not have it|damaged/);
    }),
  );
});
