import type { ServiceContext } from "../../services/service-context.ts";

/** All that it takes to run the services in Node. It can be posted to a worker thread. */
export interface EngineSettings extends Omit<ServiceContext, "engine" | "observer"> {
  readonly defaultAsrModel: string;
  readonly threads: number;
  /** An execution provider of ONNX Runtime. */
  readonly device: string;
  readonly modelBudgetBytes: number;
}
