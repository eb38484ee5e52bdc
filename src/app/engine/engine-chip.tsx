import { Popover } from "../ui/popover.tsx";
import { describePlacement } from "./describe-placement.ts";
import { EngineSelect } from "./engine-select.tsx";
import { FallbackOffer } from "./fallback-offer.tsx";
import { useBackendState } from "./use-backend.ts";
import "./engine.css";

/** Says where recognition runs and why, and opens onto the choice. */
export function EngineChip() {
  const { placement } = useBackendState();
  const { where, why, tone, details } = describePlacement(placement);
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
          <EngineSelect />
          <FallbackOffer />
          <a href="#/settings" onClickCapture={close}>
            Server and models
          </a>
        </>
      )}
    </Popover>
  );
}
