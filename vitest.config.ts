import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{src,models,bench,scripts,e2e}/**/*.test.{ts,tsx}"],
    globalSetup: ["e2e/support/build-first.ts"],
    setupFiles: ["e2e/support/seed-properties.ts"],
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: "100%",
    // A test may be the first to fetch and build its model.
    testTimeout: 180_000,
    hookTimeout: 600_000,
  },
});
