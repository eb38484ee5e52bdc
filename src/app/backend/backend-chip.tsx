import { fallbackOf } from "../../client/management.ts";
import { useObservable } from "../../react/index.ts";
import { Button } from "../ui/button.tsx";
import { Popover } from "../ui/popover.tsx";
import { BackendSelect } from "./backend-select.tsx";
import { describeBackend } from "./describe-backend.ts";
import { FallbackStatus } from "./lazy-parts.tsx";
import { pageClient, pageSettings } from "./page-client.ts";
import { useSettings, useStatus } from "./use-status.ts";
import "./backend.css";

/** Says where recognition runs and why, and opens onto the choice. */
export function BackendChip() {
  const { backend } = useStatus();
  const { engine, gpuFailure } = useSettings();
  const fallback = useObservable(fallbackOf(pageClient()).state);
  const words = describeBackend(backend, engine === "auto" ? fallback : undefined);
  const { where, why, tone, details } = words;
  const hasGpuFailed = backend.kind === "device" && backend.note === gpuFailure;
  return (
    <Popover
      label="Where models run"
      className="backend-details stack"
      trigger={(props) => (
        <button type="button" className="backend-chip" data-tone={tone} {...props}>
          <span className="visually-hidden">Engine: </span>
          <span aria-live="polite">
            {where}
            {why && <span className="muted"> · {why}</span>}
          </span>
        </button>
      )}
    >
      {(close) => (
        <>
          {details.map((detail) => (
            <p key={detail}>{detail}</p>
          ))}
          {hasGpuFailed && (
            <Button size="small" onClick={() => pageSettings().update({ gpuFailure: "" })}>
              Try WebGPU again
            </Button>
          )}
          <BackendSelect />
          <FallbackStatus />
          <a href="#/settings" onClickCapture={close}>
            Server and models
          </a>
        </>
      )}
    </Popover>
  );
}
