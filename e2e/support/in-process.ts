import { createRouterTransport, type Transport } from "@connectrpc/connect";
import { Engine } from "../../src/engine/engine.ts";
import { DomainTrainer } from "../../src/gen/rivulet/nlu/v1/domain_trainer_pb.ts";
import { ModelStore } from "../../src/server/models/model-store.ts";
import { nodeRunner } from "../../src/server/node-runner.ts";
import { DEFAULT_LIMITS } from "../../src/services/limits.ts";
import { domainTrainerService } from "../../src/services/nlu/domain-trainer-service.ts";
import { registerServices } from "../../src/services/routes.ts";
import type { ServiceContext } from "../../src/services/service-context.ts";

/** The real engine with real models, on one thread because test files run side by side. */
export function testEngine(): Engine {
  return new Engine({ runner: nodeRunner(1), models: new ModelStore() });
}

/** The real services behind an in-memory transport. */
export function testTransport(overrides: Partial<ServiceContext> = {}): Transport {
  const context = {
    engine: testEngine(),
    limits: DEFAULT_LIMITS,
    defaultAsrModel: "whisper-tiny",
    ...overrides,
  };
  return createRouterTransport((router) => registerServices(router, context));
}

/** The same with the domain trainer beside them, as in the browser's worker. */
export function trainableTransport(): Transport {
  const context = { engine: testEngine(), limits: DEFAULT_LIMITS, domains: new Map() };
  return createRouterTransport((router) => {
    registerServices(router, context);
    router.service(DomainTrainer, domainTrainerService(context.engine, context.domains));
  });
}
