import { Button } from "../ui/button.tsx";
import { Popover } from "../ui/popover.tsx";
import { describePlacement } from "./describe-placement.ts";
import { EngineSelect } from "./engine-select.tsx";
import { FallbackStatus } from "./lazy-parts.tsx";
import { useBackend, useBackendState, useObservable, useSettings } from "./use-backend.ts";
import "./engine.css";

/** Says where recognition runs and why, and opens onto the choice. */
export function EngineChip() {
  const { placement } = useBackendState();
  const backend = useBackend();
  const { gpuFailure } = useSettings();
  const fallback = useObservable(backend.fallback.state);
  const words = describePlacement(placement, backend.isFallingBack ? fallback : undefined);
  const { where, why, tone, details } = words;
  const hasGpuFailed = placement.kind === "local" && placement.note === gpuFailure;
  return (
    <Popover
      label="Where models run"
      className="engine-details stack"
      trigger={(props) => (
        <button type="button" className="engine-chip" data-tone={tone} {...props}>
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
            <Button size="small" onClick={() => backend.settings.update({ gpuFailure: "" })}>
              Try WebGPU again
            </Button>
          )}
          <EngineSelect />
          <FallbackStatus />
          <a href="#/settings" onClickCapture={close}>
            Server and models
          </a>
        </>
      )}
    </Popover>
  );
}
