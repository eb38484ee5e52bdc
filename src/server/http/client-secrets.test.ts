import fc from "fast-check";
import { expect, test } from "vitest";
import { ClientSecrets } from "./client-secrets.ts";

const grant = { expiresAt: Date.now() / 1000 + 3600, session: { type: "transcription" } };
const secrets = new ClientSecrets(["first"]);
const secret = secrets.mint(grant);

test("a secret is good on each replica with that token, until it expires", () => {
  expect(new ClientSecrets(["newer", "first"]).read(secret)).toEqual(grant);
  expect(new ClientSecrets(["other"]).read(secret)).toBeUndefined();
  expect(secrets.read(new ClientSecrets([]).mint(grant))).toBeUndefined();
  expect(secrets.read(secrets.mint({ expiresAt: Date.now() / 1000 - 1 }))).toBeUndefined();
});

test("no change to a secret gives another grant", () => {
  fc.assert(
    fc.property(fc.nat(secret.length), fc.nat(3), fc.string(), (at, removed, added) => {
      const changed = secret.slice(0, at) + added + secret.slice(at + removed);
      expect(secrets.read(changed) ?? grant).toEqual(grant);
    }),
  );
});
