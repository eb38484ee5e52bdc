import { readFile } from "node:fs/promises";

/** The most memory that the process has had resident. Only Linux tells. */
export const peakBytes = (pid: number | undefined) => readStatus(pid, "VmHWM");

export const residentBytes = (pid: number | undefined) => readStatus(pid, "VmRSS");

async function readStatus(pid: number | undefined, field: string): Promise<number | undefined> {
  const status = await readFile(`/proc/${pid}/status`, "utf8").catch(() => "");
  const kibibytes = new RegExp(`^${field}:\\s*(\\d+)`, "m").exec(status)?.[1];
  return kibibytes === undefined ? undefined : Number(kibibytes) * 1024;
}
