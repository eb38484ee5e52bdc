import fc from "fast-check";
import { expect, test } from "vitest";
import { probeServer } from "./probe-server.ts";
import { ServerFault } from "./server-fault.ts";

const frame = (flags: number, payload: Buffer) =>
  Buffer.concat([Buffer.of(flags, 0, 0, 0, payload.length), payload]);
const trailer = (text: string) => frame(0x80, Buffer.from(text));
const health = (status: number) =>
  Buffer.concat([frame(0, Buffer.of(8, status)), trailer("grpc-status:0\r\n")]);

const probe = (body: Uint8Array, headers = {}) =>
  probeServer(async () => new Response(new Uint8Array(body), { headers }));

test("a server is usable when it is serving, or is a Riva too old to say", async () => {
  await expect(probe(health(1))).resolves.toBeDefined();
  const oldRiva = async (path: string) =>
    new Response(null, { headers: { "grpc-status": path.endsWith("/Recognize") ? "3" : "12" } });
  await expect(probeServer(oldRiva)).resolves.toEqual({ hasHealthService: false });
});

test.each([
  [health(2), {}, "not-serving", /starting up/],
  [Buffer.of(), { "grpc-status": "16" }, "unauthorised", /token/],
  [trailer("Grpc-Message: no%20upstream\r\nGrpc-Status: 14\r\n"), {}, "unreachable", /no upstream/],
  [Buffer.of(), { "grpc-status": "12" }, "refused", /not Riva/],
  [Buffer.of(), {}, "cors", /expose the headers/],
])("names fault %#", async (body, headers, kind, message) => {
  await expect(probe(body, headers)).rejects.toMatchObject({
    kind,
    message: expect.stringMatching(message),
  });
});

test("any other bytes give a fault with a name", async () => {
  const bodies = fc.oneof(fc.uint8Array(), fc.string().map(trailer));
  await fc.assert(
    fc.asyncProperty(bodies, async (body) => {
      await expect(probe(body)).rejects.toBeInstanceOf(ServerFault);
    }),
  );
});
