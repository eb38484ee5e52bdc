import { readFile } from "node:fs/promises";

/** The most memory that the process has had resident. Only Linux tells. */
export const peakBytes = (pid: number | undefined) => readStatus(pid, "VmHWM");

export const residentBytes = (pid: number | undefined) => readStatus(pid, "VmRSS");

/** Linux counts a process's time in hundredths of a second. */
const TICKS_PER_SECOND = 100;

/** The time that all its threads have run, in user code and in the kernel. */
export async function cpuSeconds(pid: number | undefined): Promise<number | undefined> {
  const stat = await readFile(`/proc/${pid}/stat`, "utf8").catch(() => "");
  const [user, system] = stat
    .slice(stat.lastIndexOf(")") + 2)
    .split(" ")
    .slice(11, 13);
  return system === undefined ? undefined : (Number(user) + Number(system)) / TICKS_PER_SECOND;
}

async function readStatus(pid: number | undefined, field: string): Promise<number | undefined> {
  const status = await readFile(`/proc/${pid}/status`, "utf8").catch(() => "");
  const kibibytes = new RegExp(`^${field}:\\s*(\\d+)`, "m").exec(status)?.[1];
  return kibibytes === undefined ? undefined : Number(kibibytes) * 1024;
}
