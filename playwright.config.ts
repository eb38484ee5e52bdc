import { defineConfig } from "@playwright/test";

const PATIENCE_MS = 90_000;

export default defineConfig({
  testDir: "e2e/browser",
  testMatch: "*.spec.ts",
  globalSetup: "./e2e/support/browser-setup.ts",
  // Much of a test is spent listening to speech in real time, so two fit on two cores.
  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  // A test of "every word, once" that passes at the second try has found a fault.
  retries: 0,
  reporter: "list",
  // A test may be the first to fetch and build its model.
  timeout: 4 * PATIENCE_MS,
  expect: { timeout: PATIENCE_MS },
});
