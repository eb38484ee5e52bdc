import type { Page } from "@playwright/test";
import { encodeWav } from "../../src/audio/wav-writer.ts";
import { expect, test } from "../support/browser.ts";
import { dictationPage, RATE_HZ, spoken } from "../support/dictating.ts";
import { startStockEnvoy } from "../support/envoy.ts";
import { holdLastSentence } from "../support/held-microphone.ts";
import { startServer } from "../support/server.ts";
import { startStaticHost } from "../support/static-host.ts";
import { startStockRiva } from "../support/stock-riva.ts";

const SENTENCES = ["Please close the window.", "The children walked home from school."];
const TOKEN = "riva-token";

async function dictateWithInterims(page: Page, open: () => Promise<unknown>) {
  const dictation = dictationPage(page);
  const microphone = await holdLastSentence(page, ...SENTENCES);
  await open();
  await dictation.startButton.click();
  await dictation.expectWords(SENTENCES[0]);
  await microphone.hear(0.7);
  await expect(dictation.interim).toContainText(/\w/);
  await microphone.release();
  await dictation.stopWith(...SENTENCES);
  await expect(dictation.chip).toHaveText("Engine: Server");
}

async function transcribeFile(page: Page, sentence: string) {
  const buffer = Buffer.from(encodeWav(await spoken(sentence), RATE_HZ));
  await page
    .locator('input[type="file"]')
    .setInputFiles({ name: "memo.wav", mimeType: "audio/wav", buffer });
  await dictationPage(page).expectWords(sentence);
}

async function connect(page: Page, address: string, token: string, button: string) {
  await page.getByLabel("Server address").fill(address);
  await page.getByLabel("Token").fill(token);
  await page.getByRole("button", { name: button }).click();
  return page.getByRole("region", { name: "Backend" });
}

for (const [type, call] of [
  ["offline", "Recognize"],
  ["online", "StreamingRecognize"],
]) {
  test(`dictates by calls of ${call} on an ${type} Riva behind stock Envoy`, async ({
    launch,
    server,
    own,
  }) => {
    const riva = await own(startStockRiva(server.grpcAddress, TOKEN, type));
    const envoy = await own(startStockEnvoy(riva.grpcAddress));
    const page = await launch({ microphone: await spoken(...SENTENCES) });
    await dictateWithInterims(page, async () => {
      await page.goto(`${server.webUrl}?engine=server#/settings`);
      await expect(await connect(page, envoy.url, "wrong", "Save")).toContainText("Unauthorised");
      await expect(dictationPage(page).chip).toContainText("not authorised");
      const panel = await connect(page, envoy.url, TOKEN, "Save");
      await expect(panel).toContainText(`Yes, by repeated calls of ${call}.`);
      await expect(panel).toContainText(/VoicesNone listed.*IntentsNone listed/);
      await page.getByRole("link", { name: "Dictate" }).click();
    });
    expect(riva.calls).toEqual(new Set(["GetRivaSpeechRecognitionConfig", call]));
  });

  test(`--upstream lists and uses the models of a hosted ${type} Riva`, async ({
    launch,
    server,
    own,
  }) => {
    const riva = await own(startStockRiva(server.grpcAddress, TOKEN, type, "1598"));
    const upstream = ["--upstream", riva.grpcAddress, "--upstream-token", TOKEN];
    const front = await own(startServer([...upstream, "--upstream-metadata", "function-id=1598"]));
    const page = await launch({ microphone: await spoken(...SENTENCES) });
    await dictateWithInterims(page, () => page.goto(`${front.webUrl}?engine=server`));
    await page.getByRole("button", { name: "Options" }).click();
    const models = page.getByLabel("Model", { exact: true }).getByRole("option");
    await expect(models).toHaveText(["Default", `conformer-en-US-asr-${type}`]);
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "New document" }).click();
    await dictationPage(page).expectWords();
    await transcribeFile(page, SENTENCES[0]);
    expect(riva.calls).toEqual(new Set(["GetRivaSpeechRecognitionConfig", call]));
  });
}

test("an intent that Riva does not answer is not answered here while the chip says Server", async ({
  page,
  server,
  own,
}) => {
  const riva = await own(startStockRiva(server.grpcAddress, TOKEN, "online"));
  const envoy = await own(startStockEnvoy(riva.grpcAddress));
  await page.goto("#/settings");
  await expect(await connect(page, envoy.url, TOKEN, "Save")).toContainText("Connected");
  await page.getByRole("link", { name: "Playground" }).click();
  await page.getByRole("textbox", { name: "Sentence" }).fill("will it rain in Paris tomorrow");
  await expect(page.getByText(/This server does not answer AnalyzeIntent/).first()).toBeVisible();
  await expect(dictationPage(page).chip).toContainText("Engine: Server");
  await expect(page.getByRole("status", { name: "Intent" })).toHaveCount(0);
});

test("the connection test names each fault", async ({ page, server, own }) => {
  const plain = await own(startStaticHost("public"));
  const gone = await startStaticHost("public");
  gone.stop();
  await page.goto("?engine=server#/settings");
  for (const [address, verdict] of [
    ["", /Connected.*Yes, streaming.*VoicesYes.*IntentsYes/],
    [plain.url, "CORS:"],
    [gone.url, "Cannot reach"],
    [server.grpcAddress, "not its plain gRPC one"],
    ["/wrong-path", "but not Riva"],
    ["grpc://riva", "not a server's address"],
    ["not a url", "not a server's address"],
  ] as const) {
    await expect(await connect(page, address, "", "Test connection")).toContainText(verdict);
  }
});

test("a link's server on another origin gets nothing until the user agrees", async ({
  page,
  server,
  own,
}) => {
  const other = await own(startServer(["--allow-origin", server.webUrl]));
  const requests: string[] = [];
  page.on("request", (request) => requests.push(new URL(request.url()).origin));
  await page.goto(`?engine=server&server=${other.webUrl}`);
  await expect(dictationPage(page).chip).toContainText("server not allowed");
  expect(requests).not.toContain(new URL(other.webUrl).origin);
  await page.getByRole("button", { name: "Allow this server" }).click();
  await expect(dictationPage(page).chip).toHaveText("Engine: Server");
  expect(requests).toContain(new URL(other.webUrl).origin);
});
