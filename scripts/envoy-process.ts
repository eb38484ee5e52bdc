import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parse } from "yaml";
import { PACKAGE_ROOT } from "../src/server/package-root.ts";
import { envoyPath } from "./setup/programs.ts";

export interface EnvoyPlan {
  /** A configuration of this repository, which is run with only its addresses changed. */
  readonly file: string;
  /** 0 takes a free one. */
  readonly port: number;
  /** For each cluster, its backends as `host:port`. */
  readonly backends: Readonly<Record<string, readonly string[]>>;
}

/** Starts Envoy on loopback, and resolves once it answers. */
export async function spawnEnvoy(plan: EnvoyPlan): Promise<{ url: string; process: ChildProcess }> {
  const program = await envoyPath();
  const config = parse(await readFile(join(PACKAGE_ROOT, plan.file), "utf8"));
  const { listeners, clusters } = config.static_resources;
  const port = await freePort(plan.port);
  listeners[0].address.socket_address.port_value = port;
  for (const { name, load_assignment: assignment } of clusters) {
    assignment.endpoints[0].lb_endpoints = plan.backends[name].map(toEndpoint);
  }
  const flags = ["--log-level", "error", "--disable-hot-restart", "--concurrency", "1"];
  // In a group of its own, Ctrl-C does not end it while the server behind it still drains.
  const child = spawn(program, ["--config-yaml", JSON.stringify(config), ...flags], {
    stdio: ["ignore", "ignore", "inherit"],
    detached: process.platform !== "win32",
  });
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  child.once("exit", () => process.off("exit", kill));
  await once(child, "spawn");
  const url = `http://localhost:${port}`;
  // Envoy takes no request before its first round of health checks.
  while (
    !(await fetch(`http://127.0.0.1:${port}/healthz`, { method: "HEAD" }).catch(() => false))
  ) {
    if (child.exitCode !== null || child.signalCode) throw new Error("Envoy did not start.");
    await sleep(100);
  }
  return { url, process: child };
}

function toEndpoint(backend: string) {
  const { hostname, port } = new URL(`tcp://${backend}`);
  const address = hostname === "localhost" ? "127.0.0.1" : hostname.replace(/^\[|\]$/g, "");
  return { endpoint: { address: { socket_address: { address, port_value: Number(port) } } } };
}

/** Envoy would share a port that another Envoy has, and say nothing. */
async function freePort(wanted: number): Promise<number> {
  const probe = createServer().listen(wanted, "127.0.0.1");
  await once(probe, "listening").catch(() => {
    throw new Error(
      `Port ${wanted} is in use. Stop the program that has it, or choose another with --envoy-port.`,
    );
  });
  const { port } = probe.address() as AddressInfo;
  await new Promise((closed) => probe.close(closed));
  return port;
}

/** envoy.yaml before these servers. */
export function beforeRivulet(
  servers: readonly { webUrl: string; grpcAddress: string }[],
  port: number,
): EnvoyPlan {
  const backends = {
    rivulet_grpc: servers.map((server) => server.grpcAddress),
    rivulet_web: servers.map((server) => new URL(server.webUrl).host),
  };
  return { file: "envoy.yaml", port, backends };
}
