import { Pause, Play, Undo2, X } from "lucide-react";
import { useMemo } from "react";
import { useObservable } from "../../../react/index.ts";
import { Badge } from "../../ui/badge.tsx";
import { IconButton } from "../../ui/button.tsx";
import { Panel } from "../../ui/panel.tsx";
import { changeDraft } from "../draft.ts";
import { formatSpan } from "./format-time.ts";
import type { Take } from "./take.ts";
import { differences, takeSettings } from "./take-labels.ts";
import { playhead, removeTake, takes } from "./take-list.ts";
import { Waveform } from "./waveform.tsx";

interface TakeRowProps {
  take: Take;
  /** The take before it. */
  earlier?: Take;
  longestMs: number;
}

function TakeRow({ take, earlier, longestMs }: TakeRowProps) {
  const { durationMs, firstAudioMs, status } = useObservable(take.state);
  const isCurrent = useObservable(playhead.take) === take;
  const isPlaying = useObservable(playhead.isPlaying) && isCurrent;
  const { voice, draft } = take.plan;
  const changes = useMemo(() => earlier && differences(earlier.plan, take.plan), [earlier, take]);
  return (
    <tr aria-current={isCurrent}>
      <th scope="row">
        <div className="take-name">
          <IconButton
            icon={isPlaying ? Pause : Play}
            label={`${isPlaying ? "Pause" : "Play"} take ${take.number}`}
            onClick={() => playhead.toggle(take)}
          />
          <div>
            <div className="row">
              <span className="muted">{take.number}</span> {voice.title}
              {takeSettings(take.plan).map((setting) => (
                <Badge key={setting}>{setting}</Badge>
              ))}
              {status.kind === "stopped" && <Badge tone="warning">stopped</Badge>}
              {status.kind === "failed" && <Badge tone="error">failed</Badge>}
            </div>
            {earlier && changes && (
              <p className="take-changes">
                {changes.length > 0
                  ? `Since take ${earlier.number}: ${changes.join(", ")}`
                  : `The same as take ${earlier.number}`}
              </p>
            )}
            <p className="muted">{draft.text.slice(0, 400).replace(/<[/a-z][^<>]*>/g, "")}</p>
          </div>
        </div>
      </th>
      <td className="take-shape">
        <div style={{ width: `${100 * Math.min(1, durationMs / longestMs)}%` }}>
          <Waveform take={take} />
        </div>
      </td>
      <td className="take-wait">{firstAudioMs === undefined ? "–" : formatSpan(firstAudioMs)}</td>
      <td>{formatSpan(durationMs)}</td>
      <td>
        <IconButton
          size="small"
          icon={Undo2}
          label={`Use the text and settings of take ${take.number}`}
          onClick={() => changeDraft({ ...draft, voiceName: voice.name })}
        />
        <IconButton
          size="small"
          icon={X}
          label={`Remove take ${take.number}`}
          onClick={() => removeTake(take)}
        />
      </td>
    </tr>
  );
}

function Rows({ all }: { all: readonly Take[] }) {
  // Only the newest can still grow.
  useObservable(all[0].state);
  const longestMs = Math.max(1, ...all.map((take) => take.state.get().durationMs));
  return all.map((take, index) => (
    <TakeRow key={take.key} take={take} earlier={all[index + 1]} longestMs={longestMs} />
  ));
}

/** Every take on one time scale. */
export function TakeTable() {
  const all = useObservable(takes);
  if (all.length === 0) return null;
  return (
    <Panel
      title="Takes"
      className="take-table"
      description="Kept in this browser. A voice's first take includes loading it."
    >
      <table>
        <thead>
          <tr>
            <th>Voice and settings</th>
            <th className="take-shape">Audio</th>
            <th className="take-wait">First audio</th>
            <th>Length</th>
            <th>
              <span className="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          <Rows all={all} />
        </tbody>
      </table>
    </Panel>
  );
}
