import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{src,models,bench,scripts,e2e}/**/*.test.{ts,tsx}"],
    globalSetup: ["e2e/support/build-first.ts"],
    setupFiles: ["e2e/support/seed-properties.ts"],
    // A test may be the first to fetch and build its model.
    testTimeout: 180_000,
    hookTimeout: 600_000,
  },
});
