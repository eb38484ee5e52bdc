import { encodeEnvelope } from "@connectrpc/connect/protocol";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MessageMeter } from "./message-meter.ts";

const LIMIT = 40;

function meter(limit = LIMIT) {
  const claim = { bytes: 0, resize: (bytes: number) => void Object.assign(claim, { bytes }) };
  return { claim, meter: new MessageMeter(limit, claim) };
}

test("however a body is cut, it claims its largest message and refuses one past the limit", () => {
  const messages = fc.array(fc.uint8Array({ maxLength: LIMIT + 2, size: "max" }));
  fc.assert(
    fc.property(messages, fc.integer({ min: 1, max: 60 }), (sent, chunkBytes) => {
      const body = Buffer.concat(sent.map((message) => encodeEnvelope(0, message)));
      const { claim, meter: subject } = meter();
      const feed = () => {
        for (let at = 0; at < body.length; at += chunkBytes) {
          subject.add(body.subarray(at, at + chunkBytes));
        }
        return claim.bytes;
      };
      const largest = Math.max(0, ...sent.map((message) => message.length));
      if (largest > LIMIT) expect(feed).toThrow("--max-message-bytes");
      else expect(feed()).toBe(largest);
    }),
  );
});

test("a length past the limit is refused before any of the message has come", () => {
  expect(() => meter().meter.add(Uint8Array.of(0, 0, 0, 0, LIMIT + 1))).toThrow("41 bytes");
  expect(() => meter().meter.expectBare(LIMIT + 1, false)).toThrow("41 bytes");
});

test("a compressed message claims all that it could inflate to", () => {
  const { claim, meter: subject } = meter(1e6);
  subject.add(encodeEnvelope(1, new Uint8Array(100)));
  expect(claim.bytes).toBe(103_200);
});
