import { disableTelemetry } from "./disable-telemetry.ts";

/** The one way to onnxruntime-node. A bundler would move a static import ahead of the setting. */
export function loadOnnxRuntime() {
  disableTelemetry();
  // biome-ignore lint/style/noRestrictedImports: telemetry is off by now.
  return import("onnxruntime-node");
}
