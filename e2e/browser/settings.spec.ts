import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "../support/browser.ts";
import { dictationPage } from "../support/dictating.ts";
import { startExportedSite } from "../support/exported-site.ts";

const row = (page: Page, title: string) => page.getByRole("listitem").filter({ hasText: title });
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const CUT_AT = 10_000_000;

test("a download is checked, resumes after a reload, and is shared between tabs", async ({
  launch,
  own,
}) => {
  const site = await own(startExportedSite("whisper-tiny"));
  const page = await launch();
  await site.visit(page, "#/settings");
  await expect(row(page, "Whisper base")).toContainText("Not on this site");

  site.host.send = (path, bytes, _, response) =>
    response.end(path.endsWith("rnnoise.wasm") ? bytes.reverse() : bytes);
  await press(page, "Fetch RNNoise");
  await expect(row(page, "RNNoise")).toContainText("does not match its checksum");
  await expect(row(page, "RNNoise")).toContainText("Not fetched");

  const ranges: (string | undefined)[] = [];
  let finish = () => {};
  site.host.send = (path, bytes, { headers }, response) => {
    if (!path.endsWith("decoder.onnx")) return response.end(bytes);
    ranges.push(headers.range);
    if (!headers.range) return response.write(bytes.subarray(0, CUT_AT), () => response.destroy());
    const rest = bytes.subarray(Number(/\d+/.exec(headers.range)));
    const trickle = setInterval(() => response.write(rest.subarray(sent, ++sent)), 200);
    let sent = 0;
    response.writeHead(206).on("close", () => clearInterval(trickle));
    finish = () => {
      clearInterval(trickle);
      response.end(rest.subarray(sent));
    };
    return undefined;
  };
  await press(page, "Fetch Whisper tiny");
  await expect(row(page, "Whisper tiny")).toContainText("Incomplete");

  await page.reload();
  const other = await page.context().newPage();
  await site.visit(other, "#/settings");
  for (const tab of [page, other]) {
    await press(tab, "Fetch Whisper tiny");
    await expect(row(tab, "Whisper tiny")).toContainText(/Fetching, [1-9]\d*%/);
  }
  await expect.poll(() => ranges.length).toBe(2);
  finish();
  for (const tab of [page, other]) await expect(row(tab, "Whisper tiny")).toContainText("Ready");
  expect(ranges).toEqual([undefined, expect.stringMatching(/^bytes=[1-9]\d+-$/)]);

  await press(other, "Delete Whisper tiny");
  await expect(row(other, "Whisper tiny")).toContainText("Not fetched");
});

test("a full disk is named, and “Test this device” still runs the model", async ({
  launch,
  server,
}) => {
  const page = await launch();
  await page.goto(`${server.webUrl}#/settings`);
  const tab = await page.context().newCDPSession(page);
  const { origin } = new URL(server.webUrl);
  await tab.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: CUT_AT });
  await press(page, "Fetch Whisper tiny");
  await expect(row(page, "Whisper tiny")).toContainText("the disk is full");

  await press(page, "Test this device");
  const panel = page.getByRole("region", { name: "WebGPU or WASM" });
  await expect(panel).toContainText(/\d+ ms for 3.\d s of speech: “The river runs/);
  await expect(panel).toContainText("This browser has no WebGPU.");
});

test("axe finds nothing in the settings or the chip, light or dark, wide or narrow", async ({
  page,
}) => {
  await page.goto("#/settings");
  await expect(row(page, "Whisper tiny")).toContainText("Not fetched");
  // The tests' server has a speaker model of its own.
  await expect(row(page, "campplus-1 (speakers)")).toContainText("Not fetched");
  await dictationPage(page).chip.click();
  for (const [colorScheme, width] of [
    ["light", 1280],
    ["dark", 390],
  ] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 800 });
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
  }
});
