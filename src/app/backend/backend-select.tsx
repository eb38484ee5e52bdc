import type { BackendChoice } from "../../client/index.ts";
import { Select } from "../ui/select.tsx";
import { pageSettings } from "./page-client.ts";
import { useSettings } from "./use-status.ts";

const PRIVATE = "No audio or text is sent anywhere.";

const CHOICES: readonly { value: BackendChoice; label: string; hint: string }[] = [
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

export function BackendSelect() {
  const { engine } = useSettings();
  return (
    <Select
      label="Run models"
      value={engine}
      options={CHOICES}
      hint={CHOICES.find(({ value }) => value === engine)?.hint}
      onChange={(choice) => pageSettings().update({ engine: choice })}
    />
  );
}
