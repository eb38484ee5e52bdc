import type { Command } from "commander";

interface CommandEntry {
  readonly summary: string;
  /** The module adds the arguments, flags and action. It is loaded only when it is asked for. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  serve: { summary: "Serve the app and Riva's API", load: () => import("./commands/serve.ts") },

  transcribe: {
    summary: "Write out recordings as text, subtitles or JSON",
    load: () => import("./commands/transcribe.ts"),
  },

  speak: { summary: "Turn text into an audio file", load: () => import("./commands/speak.ts") },

  nlu: { summary: "Test intents and slots", load: () => import("./commands/nlu.ts") },

  models: {
    summary: "List, fetch, test or remove models",
    load: () => import("./commands/models.ts"),
  },

  export: {
    summary: "Write the app and models for a static host",
    load: () => import("./commands/export.ts"),
  },
};
