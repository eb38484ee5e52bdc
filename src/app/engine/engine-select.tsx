import type { EngineChoice } from "../../client/settings.ts";
import { Select } from "../ui/select.tsx";
import { useBackend, useSettings } from "./use-backend.ts";

const PRIVATE = "No audio or text is sent anywhere.";

const CHOICES: readonly { value: EngineChoice; label: string; hint: string }[] = [
  {
    value: "auto",
    label: "Automatic",
    hint: "The server while it is healthy, and this device when it is not.",
  },
  {
    value: "server",
    label: "Server only",
    hint: "When the server is away, your speech is kept until it is back.",
  },
  { value: "device", label: "On this device", hint: PRIVATE },
  { value: "webgpu", label: "On this device, with WebGPU", hint: PRIVATE },
  { value: "wasm", label: "On this device, with WASM", hint: PRIVATE },
];

export function EngineSelect() {
  const { settings } = useBackend();
  const { engine } = useSettings();
  return (
    <Select
      label="Run models"
      value={engine}
      options={CHOICES}
      hint={CHOICES.find(({ value }) => value === engine)?.hint}
      onChange={(choice) => settings.update({ engine: choice })}
    />
  );
}
