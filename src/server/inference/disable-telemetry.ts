import { isMainThread } from "node:worker_threads";

/**
 * ONNX Runtime's official builds keep a device id and send events to Microsoft, unless this is set
 * before they load. Threads and child processes that start later inherit it.
 */
export function disableTelemetry(): void {
  if (isMainThread) process.env.ORT_DISABLE_TELEMETRY = "1";
  // A worker thread's `process.env` is a copy, which native code does not see.
  else if (process.env.ORT_DISABLE_TELEMETRY !== "1") {
    throw new Error("Call disableTelemetry on the main thread before this thread starts.");
  }
}
