import { endProcess, type ServerProcess, spawnServer } from "../../scripts/server-process.ts";
import { speakerModelFile } from "./speaker-model/speaker-model.ts";

export interface TestServer extends ServerProcess {
  /** All that it has written to standard error. */
  log(): string;
  /** Kills it. Signal `process` for anything gentler. */
  stop(): Promise<void>;
}

/**
 * The built server with whisper-tiny and a speaker model, on free ports, once it is ready. Flags override those.
 * Vitest builds the server by itself, and pages need `npm run build`.
 */
export async function startServer(
  flags: readonly string[] = [],
  { env = {}, bin }: { env?: NodeJS.ProcessEnv; bin?: string } = {},
): Promise<TestServer> {
  const presets = {
    RIVULET_PORT: "0",
    RIVULET_GRPC_PORT: "0",
    RIVULET_MODEL: "whisper-tiny",
    RIVULET_SPEAKER_MODEL: await speakerModelFile(),
  };
  const { child, ready } = spawnServer(
    flags,
    { env: { ...process.env, ...presets, ...env }, stdio: ["ignore", "pipe", "pipe"] },
    bin,
  );
  let log = "";
  child.stderr?.on("data", (text) => {
    log += text;
  });
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  child.once("exit", () => process.off("exit", kill));
  const server = await ready.catch((error: Error) => {
    throw new Error(`${error.message}\n${log}`);
  });
  return { ...server, log: () => log, stop: () => endProcess(child, "SIGKILL") };
}
