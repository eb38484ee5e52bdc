import { Code, ConnectError, type ServiceImpl } from "@connectrpc/connect";
import { CATALOG } from "../../../models/catalog/catalog.ts";
import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import {
  type Health,
  HealthCheckResponse_ServingStatus as Status,
} from "../../gen/grpc/health/v1/health_pb.ts";
import { Bridge } from "../../gen/rivulet/bridge/v1/bridge_pb.ts";
import { shuttingDown } from "../calls/admission.ts";
import { Condition } from "../condition.ts";
import { type Device, formatFor } from "../inference/devices.ts";
import type { ModelStore } from "../models/model-store.ts";
import { MODEL_SERVICES } from "./service-models.ts";

/** How long after a failed fetch a health check may start another. */
const RETRY_MS = 30_000;

const MODELS_BY_SERVICE = new Map<string, ModelEntry[]>([
  ["", []],
  [Bridge.typeName, []],
  ...MODEL_SERVICES.map(({ service, modelIds }): [string, ModelEntry[]] => [
    service.typeName,
    CATALOG.filter(({ id }) => modelIds.includes(id)),
  ]),
]);

/** A service is SERVING while the server is, once its default models are in the cache. */
export class HealthService implements ServiceImpl<typeof Health> {
  readonly #changed = new Condition();
  readonly #nextFetchMs = new Map<ModelEntry, number>();
  #changes = 0;
  #isClosed = false;

  constructor(
    readonly isServing: () => boolean,
    readonly store: ModelStore,
    readonly device: Device,
  ) {
    store.on("settled", () => this.refresh());
  }

  /** Tells the watchers that `isServing` may have changed. */
  refresh(): void {
    this.#changes++;
    this.#changed.notify();
  }

  /** Ends each Watch, which would otherwise hold its connection open for ever. */
  close(): void {
    this.#isClosed = true;
    this.refresh();
  }

  async check({ service }: { service: string }) {
    const status = await this.#statusOf(service);
    if (status !== Status.SERVICE_UNKNOWN) return { status };
    const names = [...MODELS_BY_SERVICE.keys()].filter(Boolean).join(", ");
    const message = `There is no such service. Leave the name empty, or give one of ${names}.`;
    throw new ConnectError(message, Code.NotFound);
  }

  async *watch({ service }: { service: string }, { signal }: { signal: AbortSignal }) {
    for (let last: Status | undefined; ; ) {
      const seen = this.#changes;
      const status = await this.#statusOf(service);
      if (status !== last) yield { status };
      last = status;
      if (this.#isClosed) throw shuttingDown();
      await this.#changed.until(() => this.#changes !== seen, signal, RETRY_MS);
    }
  }

  async #statusOf(service: string): Promise<Status> {
    const models = MODELS_BY_SERVICE.get(service);
    if (!models) return Status.SERVICE_UNKNOWN;
    const areReady = await Promise.all(models.map((entry) => this.#isReady(entry)));
    return this.isServing() && areReady.every(Boolean) ? Status.SERVING : Status.NOT_SERVING;
  }

  /** Asking starts the fetch. A client that waits for SERVING before it calls would wait for ever. */
  async #isReady(entry: ModelEntry): Promise<boolean> {
    const format = formatFor(this.device, entry);
    if (await this.store.has(entry, format)) return true;
    if (performance.now() >= (this.#nextFetchMs.get(entry) ?? 0)) {
      this.#nextFetchMs.set(entry, performance.now() + RETRY_MS);
      // The store reports a failure to the log.
      this.store.prepare(entry, format).catch(() => {});
    }
    return false;
  }
}
