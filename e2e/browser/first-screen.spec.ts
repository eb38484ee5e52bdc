import { expect, test } from "../support/browser.ts";
import { dictationPage } from "../support/dictating.ts";

const BUDGET_BYTES = 200_000;

// The service worker fetches the rest of the app for offline use, after the page is up.
test.use({ serviceWorkers: "block" });

test("the first screen takes under 200 KB of script, and no other page, runtime or model", async ({
  page,
}) => {
  await page.goto("");
  const { transcript, chip } = dictationPage(page);
  await expect(chip).toHaveText("Engine: Server");
  await transcript.pressSequentially("Typed.");
  await expect(page.getByText("1 word · Saved")).toBeVisible();

  const fetched = await page.evaluate(() =>
    (performance.getEntriesByType("resource") as PerformanceResourceTiming[]).map(
      ({ name, encodedBodySize }) => ({ name, bytes: encodedBodySize }),
    ),
  );
  const scripts = fetched.filter(({ name }) => name.endsWith(".js"));
  const bytes = scripts.reduce((sum, script) => sum + script.bytes, 0);
  console.log(`The first screen took ${bytes} bytes of script, as the server compresses it.`);
  expect(scripts.filter((script) => script.bytes === 0)).toEqual([]);
  expect(scripts.some(({ name }) => name.includes("dictation-page"))).toBe(true);
  expect(bytes).toBeLessThan(BUDGET_BYTES);
  const unasked = /(?:voices|playground|settings)-page|\/ort[.-]|\.wasm|\/models\/(?!index)/;
  expect(fetched.filter(({ name }) => unasked.test(name))).toEqual([]);
});
