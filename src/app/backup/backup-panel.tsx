import { Download, Upload } from "lucide-react";
import { useState } from "react";
import { pageSettings } from "../backend/page-client.ts";
import { Button } from "../ui/button.tsx";
import { downloadFile } from "../ui/download-file.ts";
import { errorMessage } from "../ui/error-message.ts";
import { FileButton } from "../ui/file-button.tsx";
import { Notice } from "../ui/notice.tsx";
import { Panel } from "../ui/panel.tsx";
import { restoreBackup, writeBackup } from "./backup-file.ts";

type State =
  { kind: "idle" | "backing-up" | "restoring" } | { kind: "success" | "error"; message: string };

/** The parts bring every page's formats with them, so they load only when asked for. */
const loadParts = async () => (await import("./backup-parts.ts")).BACKUP_PARTS;

async function backUp(): Promise<string> {
  const name = `rivulet-backup-${new Date().toISOString().slice(0, 10)}.json`;
  downloadFile(name, await writeBackup(await loadParts()), "application/json");
  return `Everything is in ${name}.`;
}

async function restore(file: File): Promise<string> {
  const settings = pageSettings();
  const before = settings.get().serverAddress;
  await restoreBackup(file, await loadParts());
  const { serverAddress } = settings.get();
  // Someone else's backup must not send speech to another server unnoticed.
  const isElsewhere = serverAddress !== "" && serverAddress !== before;
  return `${file.name} is restored.${isElsewhere ? ` The server is now ${serverAddress}.` : ""}`;
}

export function BackupPanel() {
  const [state, setState] = useState<State>({ kind: "idle" });
  const isBusy = state.kind === "backing-up" || state.kind === "restoring";

  function run(kind: "backing-up" | "restoring", work: () => Promise<string>) {
    if (isBusy) return;
    setState({ kind });
    work().then(
      (message) => setState({ kind: "success", message }),
      (error) => setState({ kind: "error", message: errorMessage(error) }),
    );
  }

  return (
    <Panel
      title="Backup"
      description="One file with your documents, vocabulary, pronunciations, domains, suites and settings. It holds no audio, models or token. Restoring never overwrites a document."
    >
      <div className="row">
        <Button
          icon={Download}
          busy={state.kind === "backing-up"}
          onClick={() => run("backing-up", backUp)}
        >
          Back up
        </Button>
        <FileButton
          icon={Upload}
          accept=".json,application/json"
          busy={state.kind === "restoring"}
          onFile={(file) => run("restoring", () => restore(file))}
        >
          Restore
        </FileButton>
      </div>
      {"message" in state && <Notice tone={state.kind}>{state.message}</Notice>}
    </Panel>
  );
}
