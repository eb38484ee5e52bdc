import * as v from "valibot";
import { beforeEach, expect, test, vi } from "vitest";
import { Preference } from "./preference.ts";
import { storageFault } from "./storage-fault.ts";

const items = new Map<string, string>();
const storage = {
  getItem: (key: string) => items.get(key),
  setItem: (key: string, value: string) => items.set(key, value),
};
const open = () => new Preference({ name: "size", version: 1, parse: v.parser(v.number()) }, 10);

beforeEach(() => {
  items.clear();
  storageFault.set(undefined);
  vi.stubGlobal("localStorage", storage);
});

test("stores its value with its version", () => {
  open().set(12);
  expect(items.get("rivulet.size")).toBe('{"version":1,"value":12}');
  expect(open().get()).toBe(12);
});

test("reports a newer version, and does not write over it", () => {
  items.set("rivulet.size", '{"version":2,"value":"large"}');
  const size = open();
  expect([size.get(), String(storageFault.get())]).toEqual([
    10,
    expect.stringContaining("Update Rivulet"),
  ]);
  size.set(12);
  expect(items.get("rivulet.size")).toContain("large");
});

test("on a full disk, holds for the visit and says so", () => {
  const setItem = () => {
    throw new DOMException("", "QuotaExceededError");
  };
  vi.stubGlobal("localStorage", { ...storage, setItem });
  const size = open();
  size.set(12);
  expect([size.get(), String(storageFault.get())]).toEqual([
    12,
    expect.stringContaining("is full"),
  ]);
});
