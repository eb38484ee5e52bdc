// Runs on the audio thread. It is JavaScript with no imports, so that every bundler, and a page
// with none, can serve the file as it is.

/** Each block becomes a request, so this trades the delay of an endpoint against their number. */
const BLOCK_SECONDS = 0.08;

registerProcessor(
  "capture",
  class extends AudioWorkletProcessor {
    #block = new Float32Array(Math.round(sampleRate * BLOCK_SECONDS));
    #filled = 0;

    process([[channel]]) {
      for (const sample of channel ?? []) {
        this.#block[this.#filled++] = sample;
        if (this.#filled < this.#block.length) continue;
        this.port.postMessage(this.#block);
        this.#filled = 0;
      }
      return true;
    }
  },
);
