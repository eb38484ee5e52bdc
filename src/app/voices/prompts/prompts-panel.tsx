import { FileArchive, Square, Upload } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { type Prompt, readPromptTable } from "../../../text/prompt-table.ts";
import { DownloadNotice } from "../../downloads/download-notice.tsx";
import { useDownloadGate } from "../../downloads/use-download-gate.ts";
import { Button } from "../../ui/button.tsx";
import { downloadFile } from "../../ui/download-file.ts";
import { errorMessage } from "../../ui/error-message.ts";
import { FileButton } from "../../ui/file-button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Panel } from "../../ui/panel.tsx";
import { Progress } from "../../ui/progress.tsx";
import { Select } from "../../ui/select.tsx";
import type { Draft } from "../draft.ts";
import { bytesOf } from "../file-bytes.ts";
import { Notes } from "../notes.tsx";
import { pronunciations } from "../pronunciations.ts";
import { planTake } from "../take-plan.ts";
import { AUDIO_FORMATS } from "../takes/take-files.ts";
import type { Voice } from "../voice-list.ts";
import { renderPrompts } from "./render-prompts.ts";

interface Table {
  readonly fileName: string;
  readonly prompts: readonly Prompt[];
}

type Status =
  | { readonly kind: "idle"; readonly notes: readonly string[] }
  | { readonly kind: "rendering"; readonly doneCount: number }
  | { readonly kind: "failed"; readonly reason: string };

/** Turns a table of names and texts into a ZIP of audio files. */
export function PromptsPanel({ draft, voice }: { draft: Draft; voice?: Voice }) {
  const gate = useDownloadGate();
  const [table, setTable] = useState<Table>();
  const [format, setFormat] = useState(AUDIO_FORMATS[0]);
  const [status, setStatus] = useState<Status>({ kind: "idle", notes: [] });
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function open(file: File) {
    try {
      const { prompts, notes } = readPromptTable(await bytesOf(file));
      setTable({ fileName: file.name, prompts });
      setStatus({ kind: "idle", notes });
    } catch (error) {
      setTable(undefined);
      setStatus({ kind: "failed", reason: `${file.name}: ${errorMessage(error)}` });
    }
  }

  async function render({ fileName, prompts }: Table, speaker: Voice) {
    running.current = new AbortController();
    const { signal } = running.current;
    const entries = pronunciations.get();
    try {
      const { zip, notes } = await renderPrompts(prompts, {
        planFor: (text) => planTake({ ...draft, text }, speaker, entries),
        format,
        gate,
        signal,
        onProgress: (doneCount) => setStatus({ kind: "rendering", doneCount }),
      });
      downloadFile(`${fileName.replace(/\.\w+$/, "")}.zip`, zip, "application/zip");
      setStatus({ kind: "idle", notes });
    } catch (error) {
      const reason = errorMessage(error);
      setStatus(signal.aborted ? { kind: "idle", notes: [] } : { kind: "failed", reason });
    }
  }

  const isRendering = status.kind === "rendering";
  const count = table?.prompts.length ?? 0;
  const openButton = (
    <FileButton
      size="small"
      icon={Upload}
      accept=".csv,.tsv,.txt"
      disabled={isRendering}
      onFile={(file) => void open(file)}
    >
      Open CSV
    </FileButton>
  );
  return (
    <Panel title="Prompts" actions={openButton}>
      <p className={table ? "prompt-file" : "muted"}>
        {table
          ? `${table.fileName} has ${count} ${count === 1 ? "prompt" : "prompts"}. They get the voice, the sliders and the pronunciations that are set now.`
          : "A table with the columns “name” and “text” becomes a ZIP, with a file for each row."}
      </p>
      {status.kind === "failed" && <Notice tone="error">{status.reason}</Notice>}
      {status.kind === "idle" && status.notes.length > 0 && <Notes notes={status.notes} />}
      {isRendering && (
        <DownloadNotice gate={gate}>
          <Progress
            label="Speaking the prompts"
            value={status.doneCount / count}
            detail={`${status.doneCount} of ${count}`}
          />
        </DownloadNotice>
      )}
      {table && voice && (
        <div className="prompt-actions">
          <Select
            label="Format"
            value={format.label}
            disabled={isRendering}
            options={AUDIO_FORMATS.map(({ label }) => ({ value: label, label }))}
            onChange={(label) =>
              setFormat(AUDIO_FORMATS.find((each) => each.label === label) ?? format)
            }
          />
          <Button
            icon={isRendering ? Square : FileArchive}
            onClick={() => (isRendering ? running.current?.abort() : void render(table, voice))}
          >
            {isRendering ? "Cancel" : "Render ZIP"}
          </Button>
        </div>
      )}
    </Panel>
  );
}
