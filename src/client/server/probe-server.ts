import { Code, ConnectError, createClient, type Transport } from "@connectrpc/connect";
import { Health, HealthCheckResponse_ServingStatus } from "../../gen/grpc/health/v1/health_pb.ts";
import { RivaSpeechRecognition } from "../../gen/riva/proto/riva_asr_pb.ts";
import { ServerFault, toServerFault } from "./server-fault.ts";

/** A server that is silent for this long is taken for hung. */
export const SILENCE_LIMIT_MS = 5_000;

export interface ServerFacts {
  /** Empty where the server does not list its recognition models, as Riva before 2.7. */
  readonly models: readonly string[];
  /** A proxy may route Riva's services only. */
  readonly hasHealthService: boolean;
}

/** Resolves if recognition could run there now, and otherwise throws the `ServerFault`. */
export async function probeServer(transport: Transport): Promise<ServerFacts> {
  // Health checks often need no token, so a call that does is made as well.
  const [models, health] = await Promise.allSettled([
    listModels(transport),
    checkHealth(transport),
  ]);
  if (health.status === "rejected" && health.reason.kind === "not-serving") throw health.reason;
  if (models.status === "rejected") throw models.reason;
  return { models: models.value, hasHealthService: health.status === "fulfilled" };
}

/** The cheapest call that shows a probed server to be alive still. */
export async function pingServer(transport: Transport, facts: ServerFacts): Promise<void> {
  await (facts.hasHealthService ? checkHealth(transport) : listModels(transport));
}

async function listModels(transport: Transport): Promise<string[]> {
  const client = createClient(RivaSpeechRecognition, transport);
  try {
    const { modelConfig } = await client.getRivaSpeechRecognitionConfig({}, inTime());
    return [...new Set(modelConfig.map((config) => config.modelName))];
  } catch (error) {
    if (ConnectError.from(error).code === Code.Unimplemented) return [];
    throw toServerFault(error);
  }
}

async function checkHealth(transport: Transport): Promise<void> {
  const { status } = await createClient(Health, transport)
    .check({}, inTime())
    .catch((error) => Promise.reject(toServerFault(error)));
  if (status !== HealthCheckResponse_ServingStatus.SERVING) {
    throw new ServerFault("not-serving", "The server is starting up or shutting down.");
  }
}

const inTime = () => ({ timeoutMs: SILENCE_LIMIT_MS });
