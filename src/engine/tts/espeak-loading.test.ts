import { afterEach, expect, test, vi } from "vitest";

afterEach(() => {
  vi.useRealTimers();
  vi.doUnmock("phonemizer");
  vi.resetModules();
});

test("espeak-ng loads where a ReadableStream has no async iterator, as before Safari 27", async () => {
  Reflect.deleteProperty(ReadableStream.prototype, Symbol.asyncIterator);
  const { espeakPhonemes } = await import("./espeak.ts");
  expect(await espeakPhonemes("cat", "en-us")).toBe("kˈæt");
});

test("a load that never settles fails with its name", async () => {
  vi.doMock("phonemizer", () => ({ phonemize: () => new Promise(() => {}) }));
  const { espeakPhonemes } = await import("./espeak.ts");
  vi.useFakeTimers();
  const failure = expect(espeakPhonemes("cat", "en-us")).rejects.toThrow(/espeak-ng did not load/);
  await vi.runAllTimersAsync();
  await failure;
});
