import fc from "fast-check";
import { expect, test } from "vitest";
import { CATALOG } from "../../../models/catalog/catalog.ts";
import { hubFiles } from "../../../models/catalog/model-entry.ts";
import { toldWaitMs } from "./hub-request.ts";

const NOW_MS = Date.UTC(1999, 11, 31, 23, 59, 0);

test.each<[Record<string, string>, number | undefined]>([
  [{ "retry-after": "120" }, 120_000],
  [{ "retry-after": "Fri, 31 Dec 1999 23:59:59 GMT" }, 59_000],
  [{ "retry-after": "Fri, 31 Dec 1999 23:00:00 GMT" }, 0],
  [{ ratelimit: '"resolvers";r=0;t=55' }, 55_000],
  [{ "retry-after": "-1" }, undefined],
  [{}, undefined],
])("%j says to wait %s ms", (headers, waitMs) => {
  expect(toldWaitMs(new Headers(headers), NOW_MS)).toBe(waitMs);
});

test("no header gives a wait that is negative or not a number", () => {
  const value = fc.oneof(fc.string(), fc.stringMatching(/^[-\d.;t= ]*( GMT)?$/));
  fc.assert(
    fc.property(value, (text) => {
      expect(toldWaitMs({ get: () => text }) ?? 0).toBeGreaterThanOrEqual(0);
    }),
  );
});

test("every published file of the catalog is pinned to a commit", () => {
  const unpinned = CATALOG.flatMap(hubFiles).filter(
    ({ commit }) => !/^[0-9a-f]{40}$/.test(commit ?? ""),
  );
  expect(unpinned).toEqual([]);
});
