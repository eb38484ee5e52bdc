/* Sizes on which the voices' recipes and the engine must agree. */

/** The width of Piper's encoder, prior and latent. */
export const PIPER_CHANNELS = 192;

/** A Kokoro voice has one style vector for each length of phrase. Only this many are kept. */
export const KOKORO_MAX_TOKENS = 256;
/** Each half of a style vector: the first sets the timbre and the second the prosody. */
export const KOKORO_STYLE_SIZE = 128;
/** The short-time transform in which Kokoro's vocoder works. */
export const KOKORO_FFT_SIZE = 20;
export const KOKORO_BINS = KOKORO_FFT_SIZE / 2 + 1;
