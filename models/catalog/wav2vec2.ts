/** What the recipe and the engine must agree on. */
export const WAV2VEC2 = {
  /** The first convolution, whose output is normalised over the whole utterance. */
  firstKernel: 10,
  firstStride: 5,
  /** All seven convolutions together: one frame every 20 ms, which sees 25 ms. */
  hopSamples: 320,
  frameSamples: 400,
  width: 768,
  /** The transformer is cut into graphs, so that no single run holds up live speech for long. */
  stages: 4,
} as const;
