import { LONGEST_TIMER_MS } from "../../rpc/longest-timer.ts";

const GRPC_UNIT_MS: Readonly<Record<string, number>> = { H: 3_600_000, M: 60_000, S: 1000 };

/**
 * Connect gives a deadline to a timer, which fires at once past 24.8 days. Clients send such
 * deadlines to mean "none", and that is what they become. One that is malformed is left to Connect.
 */
export function dropLongDeadlines(header: Headers): void {
  const [, count, unit] = /^(\d{1,8})([HMS])$/.exec(header.get("grpc-timeout") ?? "") ?? [];
  if (Number(count) * GRPC_UNIT_MS[unit] > LONGEST_TIMER_MS) header.delete("grpc-timeout");
  const [connectMs] = /^\d{1,10}$/.exec(header.get("connect-timeout-ms") ?? "") ?? [];
  if (Number(connectMs) > LONGEST_TIMER_MS) header.delete("connect-timeout-ms");
}
