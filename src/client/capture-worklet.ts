// Runs on the audio thread, whose globals TypeScript's DOM library does not declare.
declare const sampleRate: number;
declare function registerProcessor(name: string, processor: new () => object): void;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}

/** Each block becomes a request, so this trades the delay of an endpoint against their number. */
const BLOCK_SECONDS = 0.08;

registerProcessor(
  "capture",
  class extends AudioWorkletProcessor {
    readonly #block = new Float32Array(Math.round(sampleRate * BLOCK_SECONDS));
    #filled = 0;

    process([[channel]]: Float32Array[][]): boolean {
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

export {};
