import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { type Settings, SettingsStore } from "../settings.ts";
import { ServerChoice } from "./server-choice.ts";
import { createServerFetch, resolveAddress } from "./server-fetch.ts";

const PAGE = "https://app.test/rivulet/";
/** Each origin that was called, with the token or else the metadata that it was given. */
const called = new Map<string, string | null>();

beforeEach(() => {
  vi.useFakeTimers();
  called.clear();
  vi.stubGlobal("fetch", async (url: string, { headers }: { headers: Headers }) => {
    called.set(new URL(url).origin, headers.get("authorization") ?? headers.get("function-id"));
    return new Response(null, { status: 503 });
  });
});
afterEach(() => void vi.useRealTimers());

async function open(query: string, change: Partial<Settings>) {
  const settings = new SettingsStore(() => ({ getItem: () => null, setItem() {} }));
  settings.update(change);
  const choice = new ServerChoice(settings, PAGE + query);
  await vi.advanceTimersByTimeAsync(60_000);
  return { choice, settings };
}

test.each([
  ["", PAGE],
  ["riva.test:8443", "https://riva.test:8443/"],
  ["localhost:8000", "https://localhost:8000/"],
  [" HTTP://Riva.test/grpc?x#y ", "http://riva.test/grpc"],
  ["/riva", "https://app.test/riva"],
])("the address %j means %s", (address, url) => {
  expect(resolveAddress(address, `${PAGE}?engine=auto#/dictate`).href).toBe(url);
});

test.each([
  "grpc://riva.test",
  "https://",
  "two words",
  "not%20a%20url",
  "a,b",
  "https://me:pw@riva.test",
])("%j is refused as an address", (address) =>
  expect(() => resolveAddress(address, PAGE)).toThrow(/not a server's address/),
);

test.each(["https://other.test", "//other.test", "other.test", "/\\other.test"])(
  "a link to %s sends it nothing before consent, and never the saved token or metadata",
  async (address) => {
    const { choice } = await open(`?server=${encodeURIComponent(address)}`, {
      token: "mine",
      metadata: "function-id: mine",
    });
    expect(choice.consentFor).toBe("https://other.test");
    expect(called.size).toBe(0);
    choice.answerConsent(true);
    await vi.advanceTimersByTimeAsync(1);
    expect([...called]).toEqual([["https://other.test", null]]);
  },
);

test("declining a link's server returns to the saved one", async () => {
  const saved = { serverAddress: "riva.test", token: "Bearer mine" };
  const { choice } = await open("?server=https://other.test", saved);
  choice.answerConsent(false);
  await vi.advanceTimersByTimeAsync(1);
  expect([...called]).toEqual([["https://riva.test", "Bearer mine"]]);
});

test("choosing this device ends the calls under way, and all checks", async () => {
  const { choice, settings } = await open("", {});
  const call = choice.link?.watchCall();
  settings.update({ engine: "device" });
  expect(call?.signal.aborted).toBe(true);
  called.clear();
  await vi.advanceTimersByTimeAsync(600_000);
  expect(called.size).toBe(0);
});

test("an HTTP server is named as mixed content on an HTTPS page, and not called", async () => {
  const { choice } = await open("", { serverAddress: "http://riva.test" });
  expect(choice.status.get()).toMatchObject({ kind: "down", fault: { kind: "mixed-content" } });
  expect(called.size).toBe(0);
});

test("the saved server gets the metadata", async () => {
  await open("", { serverAddress: "riva.test", metadata: "function-id: 1598" });
  expect([...called]).toEqual([["https://riva.test", "1598"]]);
});

test("a proxy's 413 is a lasting fault that names the limit", async () => {
  vi.stubGlobal("fetch", async () => new Response("Request Entity Too Large", { status: 413 }));
  await expect(createServerFetch("", {}, PAGE)("/Recognize")).rejects.toMatchObject({
    isPermanent: true,
    message: expect.stringMatching(/too large \(HTTP 413\)/),
  });
});
