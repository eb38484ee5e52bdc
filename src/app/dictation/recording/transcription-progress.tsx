import { X } from "lucide-react";
import { useObservable } from "../../../react/index.ts";
import { DownloadNotice } from "../../downloads/download-notice.tsx";
import { Button } from "../../ui/button.tsx";
import { Progress } from "../../ui/progress.tsx";
import { clock } from "../clock.ts";
import { leaveQueue, queue, transcription } from "./transcription.ts";

/** The recording that is being transcribed, and those that wait. */
export function TranscriptionProgress() {
  const running = useObservable(transcription);
  const waiting = useObservable(queue);
  if (!running) return null;
  const { name, times, gate, cancel } = running;
  const progress = (
    <Progress
      label={`Transcribing ${name}`}
      value={times?.doneMs ? times.doneMs / times.durationMs : undefined}
      detail={times && `${clock(times.doneMs)} of ${clock(times.durationMs)}`}
    />
  );
  return (
    <div className="transcription">
      {gate ? <DownloadNotice gate={gate}>{progress}</DownloadNotice> : progress}
      <Button size="small" onClick={cancel}>
        Cancel
      </Button>
      {waiting.length > 0 && (
        <div className="queue">
          <span id="queue-label">Next</span>
          <ul aria-labelledby="queue-label">
            {waiting.map((job) => (
              <li key={job.id}>
                <Button
                  size="small"
                  aria-label={`Remove ${job.file.name} from the queue`}
                  onClick={() => leaveQueue(job)}
                >
                  <span>{job.file.name}</span>
                  <X aria-hidden />
                </Button>
              </li>
            ))}
          </ul>
        </div>
      )}
    </div>
  );
}
