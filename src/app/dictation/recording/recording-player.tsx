import type { EditorView } from "@codemirror/view";
import { FileAudio } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { FileButton } from "../../ui/file-button.tsx";
import type { Details } from "../documents/document-format.ts";
import { keepRecording, keptRecording } from "../listening/kept-audio.ts";
import { notify } from "../notices.ts";
import { followRecording } from "./follow-recording.ts";
import { RECORDING_TYPES } from "./transcription.ts";

interface RecordingPlayerProps {
  documentId: string;
  recording: NonNullable<Details["recording"]>;
  view: EditorView;
}

export function RecordingPlayer({ documentId, recording, view }: RecordingPlayerProps) {
  const { name, bytes, durationMs } = recording;
  const audio = useRef<HTMLAudioElement>(null);
  const [file, setFile] = useState<Blob | "missing">();
  useEffect(() => {
    void keptRecording(documentId).then((kept) => setFile(kept ?? "missing"));
  }, [documentId]);

  useEffect(() => {
    if (!(file instanceof Blob) || !audio.current) return;
    const following = new AbortController();
    const address = URL.createObjectURL(file);
    audio.current.src = address;
    followRecording(view, audio.current, durationMs, following.signal);
    return () => {
      following.abort();
      URL.revokeObjectURL(address);
    };
  }, [file, view, durationMs]);

  function attach(chosen: File) {
    const message = `“${chosen.name}” is not the file that was transcribed. Choose “${name}”.`;
    notify("recording", chosen.size === bytes ? undefined : { tone: "error", message });
    if (chosen.size !== bytes) return;
    keepRecording(documentId, chosen);
    setFile(chosen);
  }

  const onError = () =>
    notify("recording", { tone: "error", message: `This browser cannot play “${name}”.` });
  return (
    <div className="strip">
      <FileAudio aria-hidden />
      <span className="strip-name">{name}</span>
      {file === "missing" ? (
        <FileButton size="small" accept={RECORDING_TYPES} onFile={attach}>
          Attach it again to listen
        </FileButton>
      ) : (
        // biome-ignore lint/a11y/useMediaCaption: the document beside it is its transcript
        <audio ref={audio} controls preload="metadata" aria-label="Recording" onError={onError} />
      )}
    </div>
  );
}
