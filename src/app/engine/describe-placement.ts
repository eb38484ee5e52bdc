import type { Placement } from "../../client/backend.ts";
import type { ServerFaultKind } from "../../client/server/server-fault.ts";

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
  "needs-consent": "server not allowed",
};

export interface PlacementWords {
  readonly where: string;
  readonly why?: string;
  readonly tone: "neutral" | "success" | "warning" | "error";
  readonly details: readonly string[];
}

export function describePlacement(placement: Placement): PlacementWords {
  switch (placement.kind) {
    case "checking":
      return { where: "Connecting…", tone: "neutral", details: ["Looking for a backend."] };
    case "server":
      return {
        where: "Server",
        tone: "success",
        details: [`Speech and text go to ${placement.address}.`],
      };
    case "waiting":
      return {
        where: "Waiting for the server",
        why: FAULTS[placement.fault.kind],
        tone: "error",
        details: [placement.fault.message, "Your speech is kept, and sent when it is back."],
      };
    case "local": {
      const { runtime, fault, note } = placement;
      // On a static host, having no server is no fault.
      const isExpected = !fault || fault.kind === "not-grpc-web";
      return {
        where: `On this device (${RUNTIME_NAMES[runtime]})`,
        why: fault ? FAULTS[fault.kind] : note && "no GPU",
        tone: isExpected && !note ? "success" : "warning",
        details: [
          "Models run in this browser. No audio or text leaves it.",
          ...(fault ? [fault.message, "Rivulet returns to the server when it can."] : []),
          ...(note ? [note] : []),
        ],
      };
    }
  }
}
