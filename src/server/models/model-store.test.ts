import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { cp, mkdir, mkdtemp, readdir, rm, symlink, truncate, writeFile } from "node:fs/promises";
import { createServer, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { type ModelEntry, UNQUANTISED } from "../../../models/catalog/model-entry.ts";
import { ModelStore } from "./model-store.ts";

const WEIGHTS = randomBytes(200_000);
const sha256 = createHash("sha256").update(WEIGHTS).digest("hex");
const COMMIT = "c".repeat(40);
const ENTRY: ModelEntry = {
  id: "toy",
  title: "Toy",
  job: "language",
  licence: "MIT",
  recipe: "copy",
  revision: 1,
  sources: {
    weights: { repository: "a/b", commit: COMMIT, path: "w.bin", bytes: WEIGHTS.length, sha256 },
  },
  formats: UNQUANTISED,
  approximateBytes: WEIGHTS.length,
};

const PINNED = `/a/b/resolve/${COMMIT}/w.bin`;

let cache: string;
let requests: string[];
/** What the hub does to its next requests, before it behaves again. */
let faults: ((response: ServerResponse) => void)[];
const servers: Server[] = [];

async function listen(server: Server): Promise<string> {
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

beforeEach(async () => {
  cache = await mkdtemp(join(tmpdir(), "rivulet-store-"));
  requests = [];
  faults = [];
  const hub = createServer(({ url, headers: { range } }, response) => {
    requests.push(`${url} ${range ?? "all"}`);
    const fault = faults.shift();
    if (fault) return fault(response);
    const start = Number(/\d+/.exec(range ?? "0"));
    response.writeHead(range ? 206 : 200).end(WEIGHTS.subarray(start));
  });
  vi.stubEnv("HF_ENDPOINT", `${await listen(hub)}/`);
  for (const name of ["http_proxy", "https_proxy", "no_proxy", "hf_token"]) {
    vi.stubEnv(name, undefined).stubEnv(name.toUpperCase(), undefined);
  }
});

afterEach(async () => {
  vi.unstubAllEnvs();
  for (const server of servers.splice(0)) server.close().closeAllConnections();
  await rm(cache, { recursive: true });
});

async function weightsIn(folder: string): Promise<Buffer> {
  return Buffer.from(await (await new ModelStore(folder).open(ENTRY, "fp32")).read("weights"));
}

test("a download that is cut off goes on from where it stopped", async () => {
  faults.push((response) => {
    response
      .writeHead(200, { "content-length": WEIGHTS.length })
      .write(WEIGHTS.subarray(0, 70_000));
    const partial = join(cache, "sources", `${sha256}.partial`);
    void vi
      .waitUntil(() => existsSync(partial) && statSync(partial).size === 70_000, 60_000)
      .then(() => response.destroy());
  });
  expect((await weightsIn(cache)).equals(WEIGHTS)).toBe(true);
  expect(requests).toEqual([`${PINNED} all`, `${PINNED} bytes=70000-`]);
});

test("wrong bytes leave nothing behind, and the next try starts afresh", async () => {
  const wrongBytes = (response: ServerResponse) => response.end(randomBytes(WEIGHTS.length));
  faults.push(wrongBytes, wrongBytes);
  await expect(weightsIn(cache)).rejects.toThrow(
    /Cannot fetch toy: .* does not match its checksum/,
  );
  expect(await readdir(cache, { recursive: true })).toEqual(["sources"]);
  expect((await weightsIn(cache)).equals(WEIGHTS)).toBe(true);
});

test("a hub that lacks the pinned commit is asked for main", async () => {
  faults.push((response) => response.writeHead(404).end());
  expect((await weightsIn(cache)).equals(WEIGHTS)).toBe(true);
  expect(requests).toEqual([`${PINNED} all`, "/a/b/resolve/main/w.bin all"]);
});

test("HF_TOKEN goes to the hub, and not to where the hub redirects", async () => {
  vi.stubEnv("HF_TOKEN", "hf_example\n");
  const tokens: (string | undefined)[] = [];
  const cdn = await listen(
    createServer(({ headers }, response) => {
      tokens.push(headers.authorization);
      response.end(WEIGHTS);
    }),
  );
  faults.push((response) => {
    tokens.push(response.req.headers.authorization);
    response.writeHead(302, { location: cdn }).end();
  });
  expect((await weightsIn(cache)).equals(WEIGHTS)).toBe(true);
  expect(tokens).toEqual(["Bearer hf_example", undefined]);
});

test("a 429 is waited out for as long as it says, and the wait is reported", async () => {
  const askedAtMs: number[] = [];
  servers[0].prependListener("request", () => askedAtMs.push(performance.now()));
  faults.push((response) => response.writeHead(429, { "retry-after": "2" }).end());
  const store = new ModelStore(cache);
  const waits: number[] = [];
  store.on("progress", ({ retrySeconds }) => retrySeconds && waits.push(retrySeconds));
  await store.prepare(ENTRY, "fp32");
  expect(waits).toEqual([2]);
  // A timer may fire a little early, and a busy machine only makes the gap longer.
  expect(askedAtMs[1] - askedAtMs[0]).toBeGreaterThan(1900);
});

test("a 429 that asks for hours fails at once, and says so", async () => {
  faults.push((response) => response.writeHead(429, { "retry-after": "7200" }).end());
  await expect(weightsIn(cache)).rejects.toThrow(/429.*HF_TOKEN.*a wait of 120 minutes/);
  expect(requests).toHaveLength(1);
});

test.runIf(existsSync("/dev/full"))("a full disk is named, and builds no model", async () => {
  await mkdir(join(cache, "sources"));
  await symlink("/dev/full", join(cache, "sources", `${sha256}.partial`));
  await expect(weightsIn(cache)).rejects.toThrow(`There is no room for toy in ${cache}`);
  expect(await new ModelStore(cache).find(ENTRY, "fp32")).toBeUndefined();
});

test("processes that race fetch once, and a copy of the cache works with no network", async () => {
  const results = await Promise.all([weightsIn(cache), weightsIn(cache)]);
  expect(results.map((bytes) => bytes.equals(WEIGHTS))).toEqual([true, true]);

  const copy = join(cache, "copy");
  for (const part of ["built", "sources"]) {
    await cp(join(cache, part), join(copy, part), { recursive: true });
  }
  // A copy that was cut short is built again from the sources.
  await truncate(join(copy, "built/toy/fp32-r1/weights"), 10);
  expect((await weightsIn(copy)).equals(WEIGHTS)).toBe(true);
  expect(requests).toHaveLength(1);
});

test("downloads go through the proxy that the environment names", async () => {
  const tunnels: (string | undefined)[] = [];
  const proxy = createServer().on("connect", ({ url }, socket) => {
    tunnels.push(url);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    const hub = connect((servers[0].address() as AddressInfo).port, "127.0.0.1");
    for (const end of [socket, hub]) end.on("error", () => {});
    socket.pipe(hub).pipe(socket);
  });
  vi.stubEnv("HTTP_PROXY", await listen(proxy));
  expect((await weightsIn(cache)).equals(WEIGHTS)).toBe(true);
  expect(tunnels).toEqual([new URL(process.env.HF_ENDPOINT ?? "").host]);
});

test("reads a cache of version 1, and refuses a newer one", async () => {
  const folder = join(cache, "built/toy/fp32-r1");
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, "weights"), "abc");
  const files = `{"weights":{"bytes":3,"sha256":"ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"}}`;
  await writeFile(join(folder, "manifest.json"), `{"version":1,"files":${files}}`);
  expect(String(await weightsIn(cache))).toBe("abc");
  await writeFile(join(folder, "manifest.json"), `{"version":2,"files":${files}}`);
  await expect(weightsIn(cache)).rejects.toThrow("A newer Rivulet wrote");
  expect(requests).toEqual([]);
});
