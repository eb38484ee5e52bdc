import { Engine, type Lease } from "../../engine/engine.ts";
import { EngineError } from "../../engine/engine-error.ts";
import type { GraphRunner, ModelSource } from "../../engine/host.ts";
import type { ModelDefinition } from "../../engine/model-definition.ts";

/** An engine that loads on the CPU from the moment a model fails to load or answer on `device`. */
export class DeviceEngine extends Engine {
  readonly #fallBack: (reason: string) => void;

  constructor(
    runners: { readonly device: GraphRunner; readonly cpu: GraphRunner },
    models: ModelSource,
    modelBudgetBytes: number,
    onFallback: (reason: string) => void,
  ) {
    const device: GraphRunner = {
      ...runners.device,
      open: (graph, options) =>
        runners.device.open(graph, options).catch((error: Error) => {
          throw new EngineError("device-failed", error.message.split("\n")[0]);
        }),
    };
    const host = { runner: device, models };
    super(host, modelBudgetBytes);
    this.#fallBack = (reason) => {
      if (host.runner === device) onFallback(reason);
      host.runner = runners.cpu;
    };
  }

  override async acquire<T>(
    definition: ModelDefinition<T>,
    signal: AbortSignal,
  ): Promise<Lease<T>> {
    try {
      return await super.acquire(definition, signal);
    } catch (error) {
      if (!(error instanceof EngineError && error.kind === "device-failed")) throw error;
      this.#fallBack(error.message);
      return super.acquire(definition, signal);
    }
  }
}
