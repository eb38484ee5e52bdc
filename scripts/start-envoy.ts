// `npm run start:envoy`: the server with Envoy before it. When either ends, so does the other.
import { once } from "node:events";
import { stopSignal } from "../src/server/cli/stop-signal.ts";
import { beforeRivulet, spawnEnvoy } from "./envoy-process.ts";
import { endProcess, spawnServer } from "./server-process.ts";

const flags = process.argv.slice(2).flatMap((flag) => flag.split(/(?<=^--envoy-port)=/));
const [, portText = process.env.RIVULET_ENVOY_PORT || "8000"] = flags.includes("--envoy-port")
  ? flags.splice(flags.indexOf("--envoy-port"), 2)
  : [];

const { child, ready } = spawnServer(flags, { stdio: ["ignore", "pipe", "inherit"] });
const stopped = stopSignal().then(() => endProcess(child, "SIGTERM"));
process.once("SIGHUP", () => child.kill("SIGTERM"));
const serverEnded = once(child, "exit");
try {
  if (!/^\d+$/.test(portText) || Number(portText) > 65_535) {
    throw new Error(`--envoy-port is "${portText}". Give a whole number from 0 to 65535.`);
  }
  // The server says for itself why it did not start.
  const server = await ready.catch(() => process.exit(child.exitCode ?? 1));
  if (server.webUrl.startsWith("https:")) {
    throw new Error(
      "envoy.yaml reaches the server without TLS. Let Envoy's listener have the certificate.",
    );
  }
  const envoy = await spawnEnvoy(beforeRivulet([server], Number(portText)));
  console.log(
    `Rivulet is ready behind Envoy.\n  App:  ${envoy.url}\n  gRPC: ${server.grpcAddress}`,
  );
  const envoyEnded = once(envoy.process, "exit").then(() => {
    throw new Error("Envoy has stopped.");
  });
  await Promise.race([stopped, serverEnded, envoyEnded]);
  process.exit(child.exitCode ?? 1);
} catch (error) {
  console.error(`rivulet: ${(error as Error).message}`);
  await endProcess(child, "SIGTERM");
  process.exit(1);
}
