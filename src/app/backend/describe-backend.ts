import type { BackendStatus, ServerFaultKind } from "../../client/index.ts";
import type { FallbackState } from "../../client/management.ts";

export const RUNTIME_NAMES = { webgpu: "WebGPU", wasm: "WASM" };

/** Short enough for the chip. The fault's own message says the rest. */
const FAULTS: Record<ServerFaultKind, string> = {
  "bad-address": "bad server address",
  "mixed-content": "server blocked",
  cors: "server blocked",
  unreachable: "server unreachable",
  "not-grpc-web": "no server",
  unauthorised: "not authorised",
  "not-serving": "server not ready",
  "no-answer": "server not answering",
  "too-slow": "server too slow",
  refused: "server refused",
  rejected: "request rejected",
  "needs-consent": "server not allowed",
};

const FALLBACKS: Record<FallbackState["kind"], string | undefined> = {
  unknown: undefined,
  ready: "fallback ready",
  missing: "no fallback",
  fetching: "fetching fallback",
  failed: "no fallback",
};

export interface BackendWords {
  readonly where: string;
  readonly why?: string;
  readonly tone: "neutral" | "success" | "warning" | "error";
  readonly details: readonly string[];
}

/** `fallback` is unset where the settings allow none. */
export function describeBackend(backend: BackendStatus, fallback?: FallbackState): BackendWords {
  switch (backend.kind) {
    case "checking":
      return { where: "Connecting…", tone: "neutral", details: ["Looking for a backend."] };
    case "server":
      return {
        where: "Server",
        why: fallback && FALLBACKS[fallback.kind],
        tone: "success",
        details: [`Speech and text go to ${backend.address}.`],
      };
    case "waiting": {
      const { fault, deviceProblem } = backend;
      const hasServer = fault && fault.kind !== "not-grpc-web";
      const isForModel = deviceProblem && !hasServer;
      return {
        where: isForModel ? "Waiting for the model" : "Waiting for the server",
        why: isForModel ? "download failed" : fault && FAULTS[fault.kind],
        tone: "error",
        details: [
          ...(fault && !isForModel ? [fault.message] : []),
          ...(deviceProblem ? [deviceProblem] : []),
          "Your speech is kept, and transcribed as soon as it can be.",
        ],
      };
    }
    case "device": {
      const { runtime, fault, note } = backend;
      // On a static host, having no server is no fault.
      const isExpected = !fault || fault.kind === "not-grpc-web";
      return {
        where: `On this device (${RUNTIME_NAMES[runtime]})`,
        why: fault ? FAULTS[fault.kind] : note && "no GPU",
        tone: isExpected && !note ? "success" : "warning",
        details: [
          "Models run in this browser. No audio or text leaves it.",
          ...(fault ? [fault.message] : []),
          ...(fault && !fault.isPermanent ? ["Rivulet returns to the server when it can."] : []),
          ...(note ? [note] : []),
        ],
      };
    }
  }
}
