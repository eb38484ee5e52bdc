import fc from "fast-check";

// A fixed seed keeps runs repeatable. FUZZ_SEED and FUZZ_RUNS turn the same properties into a fuzzer.
fc.configureGlobal({
  seed: Number(process.env.FUZZ_SEED ?? 2026),
  numRuns: Number(process.env.FUZZ_RUNS ?? 100),
});
