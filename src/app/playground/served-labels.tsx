import { Coffee } from "lucide-react";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { hueOf } from "../ui/hue.ts";
import { counted, percent } from "./figures.ts";
import { ThresholdField } from "./threshold-field.tsx";
import type { ServedDomain } from "./use-served-domains.ts";

interface ServedLabelsProps {
  domains: readonly (ServedDomain & { isOwn: boolean })[];
  /** The detector has no threshold of its own, so each domain shows its own. */
  isAutomatic: boolean;
  onOpenSample: () => void;
}

/** What the backend's domains can answer, and the way to a domain that can be edited. */
export function ServedLabels({ domains, isAutomatic, onOpenSample }: ServedLabelsProps) {
  return (
    <div className="stack">
      <div className="invitation">
        <div>
          <h3>Teach it your own</h3>
          <p className="muted">
            Import a project of Rasa, Dialogflow, Alexa or NeMo, or a table, or start from ten
            sentences an intent. Your domains train in this browser, and can be fixed, checked and
            exported.
          </p>
        </div>
        <Button variant="primary" icon={Coffee} onClick={onOpenSample}>
          Open the sample
        </Button>
      </div>
      {domains.map(({ name, isOwn, intents, slotLabels, threshold }, index) => (
        <details key={`${isOwn} ${name}`} className="served-domain" open={index === 0}>
          <summary>
            <strong>{name}</strong>
            {isOwn && " (yours)"}{" "}
            {intents.length > 0 && (
              <span className="muted">
                {counted(intents.length, "intent")}, {counted(slotLabels.length, "slot")}
                {threshold !== undefined && `, threshold ${percent(threshold)}`}
              </span>
            )}
          </summary>
          {isAutomatic && <ThresholdField name={name} isOwn={isOwn} threshold={threshold} />}
          <p className="row">
            {intents.map((intent) => (
              <Badge key={intent}>{intent}</Badge>
            ))}
          </p>
          <p className="row">
            {slotLabels.map((label) => (
              <Badge key={label} hue={hueOf(label)}>
                {label}
              </Badge>
            ))}
          </p>
        </details>
      ))}
    </div>
  );
}
