export const BACKEND_CHOICES = ["auto", "server", "device", "webgpu", "wasm"] as const;

/**
 * Where calls may run. `auto` is the server while it is healthy, and this device when it is not.
 * `device` is WebGPU or WASM, whichever suits. The last three send no audio or text anywhere.
 */
export type BackendChoice = (typeof BACKEND_CHOICES)[number];

/** What runs the models on this device. */
export type Runtime = "webgpu" | "wasm";

/** The part of a client's options that `configure` can change, even during a dictation. */
export interface ClientSettings {
  /** The default is `auto`. */
  readonly backend: BackendChoice;
  /** The gRPC-Web address of Rivulet, or of an Envoy in front of any Riva. Empty for none. */
  readonly server: string;
  /** A bearer token for the server. */
  readonly token: string;
  /** More gRPC metadata for the server, as lines of `name: value`. */
  readonly metadata: string;
  /** While true, the server is sent nothing and counts as down, as when the user is being asked. */
  readonly awaitsConsent: boolean;
  /** The recognition model, such as "whisper-small". Empty leaves the choice to the backend. */
  readonly model: string;
  /** The runtime that `timeRuntime` found faster here, or empty. */
  readonly fasterRuntime: Runtime | "";
  /** How WebGPU has failed here, or empty. While it is set, WASM runs the models. */
  readonly gpuFailure: string;
}

export const DEFAULT_SETTINGS: ClientSettings = {
  backend: "auto",
  server: "",
  token: "",
  metadata: "",
  awaitsConsent: false,
  model: "",
  fasterRuntime: "",
  gpuFailure: "",
};

/** A field that is undefined stays as it is. */
export function changeSettings(
  before: ClientSettings,
  change: Partial<ClientSettings>,
): ClientSettings {
  const given = Object.entries(change).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const type = typeof DEFAULT_SETTINGS[name as keyof ClientSettings];
    if (type === "undefined") throw new TypeError(`Rivulet's client has no option "${name}".`);
    if (typeof value !== type) throw new TypeError(`${name} must be a ${type}.`);
  }
  // A secret must not follow the settings to another server.
  const hasMoved = change.server !== undefined && change.server !== before.server;
  const kept = hasMoved ? { ...before, token: "", metadata: "" } : before;
  const settings: ClientSettings = { ...kept, ...Object.fromEntries(given) };
  if (!BACKEND_CHOICES.includes(settings.backend)) {
    const choices = BACKEND_CHOICES.join(", ");
    throw new TypeError(`backend is "${settings.backend}". Use one of ${choices}.`);
  }
  return settings;
}
