/** `config.json` of a built NeMo model. */
export interface NemoConfig {
  readonly melBands: number;
  readonly windowSamples: number;
  /** By their ids, with a space for `▁`. The blank follows the last. */
  readonly tokens: readonly string[];
  /** Unset for CTC. */
  readonly transducer?: {
    /** Of the prediction network's state, for one hypothesis. */
    readonly stateDims: readonly number[];
    /** The frames that each of a TDT's further outputs stands for, where they are not 0, 1, 2… */
    readonly durations?: readonly number[];
    readonly maxTokensPerFrame: number;
  };
}
