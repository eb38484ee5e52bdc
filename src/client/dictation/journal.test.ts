import "fake-indexeddb/auto";
import { openDB } from "idb";
import { expect, test, vi } from "vitest";

const VERSION_1 = {
  id: "d1",
  documentId: "doc",
  startedAt: 5,
  options: { languageCode: "de", phrases: [{ text: "Köln", boost: 10 }] },
  saved: 1,
};

/** Stores the records as a page of that version did, and loads the module as a new visit would. */
async function visitAfter(version: number, audio: [end: number, bytes: number[]][]) {
  vi.stubGlobal("indexedDB", new IDBFactory());
  const database = await openDB("rivulet-speech", version, {
    upgrade(created) {
      created.createObjectStore("dictations", { keyPath: "id" }).put(VERSION_1);
      const store = created.createObjectStore("audio");
      for (const [end, bytes] of audio) store.put(Uint8Array.from(bytes), ["d1", end]);
    },
  });
  database.close();
  vi.resetModules();
  return import("./journal.ts");
}

test("reads version 1, from the first sample whose text was not saved", async () => {
  const { Journal, listJournals } = await visitAfter(1, [
    [2, [1, 0, 2, 0]],
    [4, [3, 0, 4, 0]],
  ]);
  expect(await listJournals("rivulet")).toEqual([VERSION_1]);
  const log = await new Journal("rivulet", VERSION_1).read(0);
  expect([log.start, log.end]).toEqual([1, 4]);
  expect([...log.slice(1, 4)]).toEqual([2, 0, 3, 0, 4, 0]);
});

test("puts silence where a write was lost, so that later audio keeps its place", async () => {
  const { Journal } = await visitAfter(1, [
    [2, [1, 0, 2, 0]],
    [5, [5, 0]],
  ]);
  const log = await new Journal("rivulet", VERSION_1).read(2);
  expect([...log.slice(2, 5)]).toEqual([0, 0, 0, 0, 5, 0]);
});

test("leaves a newer version's speech alone", async () => {
  const { listJournals } = await visitAfter(2, []);
  await expect(listJournals("rivulet")).rejects.toThrow("stored by a newer Rivulet");
});
