import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "../support/browser.ts";
import { dictationPage, spoken } from "../support/dictating.ts";

/** Each theme once, and each width once. */
const LOOKS = [
  { colorScheme: "light", width: 1280 },
  { colorScheme: "dark", width: 390 },
] as const;

async function expectAccessible(page: Page, state: string) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect.soft(found, state).toEqual([]);
  const overflow = await page
    .getByRole("main")
    .evaluate((main) => main.scrollWidth - main.clientWidth);
  expect.soft(overflow, `${state} scrolls sideways`).toBe(0);
}

for (const { colorScheme, width } of LOOKS) {
  test(`axe finds nothing on any page, ${colorScheme} at ${width} px`, async ({
    launch,
    server,
  }) => {
    const page = await launch({ microphone: await spoken("We met Siobhan at the station.") });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 800 });
    const { transcript, startButton, stopButton } = dictationPage(page);
    const press = (name: string) => page.getByRole("button", { name, exact: true }).press("Enter");

    await page.goto(server.webUrl);
    await expect(transcript).toBeVisible();
    await expectAccessible(page, "an empty document");
    await startButton.press("Enter");
    await transcript.locator(".doubtful").first().waitFor();
    await press("Review");
    await expect(page.getByRole("textbox", { name: "Spelling" })).toBeFocused();
    await expectAccessible(page, "a doubtful word while dictating");
    await page.keyboard.press("Escape");
    await stopButton.press("Enter");
    await press("Options");
    await expect(page.getByRole("combobox", { name: "Language" })).toBeVisible();
    await expectAccessible(page, "the options");
    await page.keyboard.press("Escape");
    await press("Commands");
    await expect(page.getByRole("dialog", { name: "Spoken commands" })).toBeVisible();
    await expectAccessible(page, "the commands");
    await page.keyboard.press("Escape");
    await expect(page.getByRole("button", { name: "Commands" })).toBeFocused();

    for (const name of ["Voices", "Playground", "Settings"]) {
      await page.getByRole("link", { name, exact: true }).press("Enter");
      await expect(page.getByRole("heading", { name, level: 1 })).toBeVisible();
      await expect(page.getByRole("progressbar")).toHaveCount(0);
      await expectAccessible(page, name);
    }
  });
}
