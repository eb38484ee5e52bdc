import { defineConfig } from "@playwright/test";
import app from "../../playwright.config.ts";

/** `prove-install.ts` runs these, with `INSTALLED_IN` naming the folder that has the package. */
export default defineConfig({
  ...app,
  testDir: ".",
  outputDir: "../../test-results/examples",
  globalSetup: "./set-up-project.ts",
});
