import type { ChildProcess } from "node:child_process";
import { beforeRivulet, type EnvoyPlan, spawnEnvoy } from "../../scripts/envoy-process.ts";
import { endProcess, type ServerProcess } from "../../scripts/server-process.ts";

export interface TestEnvoy {
  readonly url: string;
  readonly process: ChildProcess;
  /** Kills it. */
  stop(): Promise<void>;
}

/** Real Envoy with envoy.yaml before these replicas, on a free port unless one is given. */
export function startEnvoy(options: { servers: readonly ServerProcess[]; port?: number }) {
  return start(beforeRivulet(options.servers, options.port ?? 0));
}

/** Real Envoy with deploy/envoy-riva.yaml: gRPC-Web for loopback pages, with no app or bridge. */
export function startStockEnvoy(grpcAddress: string) {
  return start({ file: "deploy/envoy-riva.yaml", port: 0, backends: { riva: [grpcAddress] } });
}

async function start(plan: EnvoyPlan): Promise<TestEnvoy> {
  const envoy = await spawnEnvoy(plan);
  return { ...envoy, stop: () => endProcess(envoy.process, "SIGKILL") };
}
