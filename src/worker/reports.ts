import type { MessageInitShape } from "@bufbuild/protobuf";
import type { WatchResponseSchema } from "../gen/rivulet/device/v1/device_pb.ts";

type Report = MessageInitShape<typeof WatchResponseSchema>;

export type OnProgress = (loadedBytes: number, totalBytes: number) => void;

/** Faster than this, a progress bar only costs renders. */
const PROGRESS_EVERY_MS = 100;

/** What the worker tells its page unasked. */
export class Reports {
  readonly #queue: Report[] = [];
  #wake?: () => void;

  /** Has the page end this worker and make the open calls again, so it never settles. */
  giveUp(
    why: "gpuFailed" | "needsWasm" | "crashed" | "outOfReach",
    message: string,
  ): Promise<never> {
    this.#post({ event: { case: why, value: message } });
    return new Promise(() => {});
  }

  /** Shows a download for as long as `run` takes. */
  async download<T>(id: string, run: (onProgress: OnProgress) => Promise<T>): Promise<T> {
    let lastMs = Number.NEGATIVE_INFINITY;
    try {
      return await run((loadedBytes, totalBytes) => {
        if (performance.now() - lastMs < PROGRESS_EVERY_MS && loadedBytes !== totalBytes) return;
        lastMs = performance.now();
        this.#post({ event: { case: "download", value: { id, loadedBytes, totalBytes } } });
      });
    } finally {
      this.#post({ event: { case: "download", value: { id, ended: true } } });
    }
  }

  async *watch(): AsyncIterable<Report> {
    for (;;) {
      while (this.#queue.length > 0) yield* this.#queue.splice(0);
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  #post(report: Report): void {
    this.#queue.push(report);
    this.#wake?.();
  }
}
