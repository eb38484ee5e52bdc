import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { peakBytes } from "./process-usage.ts";

export interface PythonPeer {
  /** The script's first line says `{"name": …}` once its model is loaded. */
  readonly name: string;
  /** Writes one line of JSON and reads one back. Calls are answered in order. */
  ask<Answer>(request: object): Promise<Answer>;
  peakBytes(): Promise<number | undefined>;
  stop(): void;
}

/** Starts a script that times its own work, so that the pipe costs the peer nothing. */
export async function startPythonPeer(
  python: string,
  scriptAndArguments: readonly string[],
  threads: number,
): Promise<PythonPeer> {
  const child = spawn(python, ["-u", ...scriptAndArguments], {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, OMP_NUM_THREADS: String(threads) },
  });
  // A peer that has died is reported by the next read.
  child.stdin.on("error", () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const read = async () => {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${scriptAndArguments[0]} ended early.`);
    return JSON.parse(value);
  };
  return {
    name: (await read()).name,
    ask(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      return read();
    },
    peakBytes: () => peakBytes(child.pid),
    stop: () => void child.kill(),
  };
}
