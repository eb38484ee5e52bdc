import { Coffee } from "lucide-react";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { hueOf } from "../ui/hue.ts";
import { counted } from "./figures.ts";
import type { ServedDomain } from "./use-served-domains.ts";

interface ServedLabelsProps {
  domains: readonly ServedDomain[];
  onOpenSample: () => void;
}

/** What the backend's domains can answer, and the way to a domain that can be edited. */
export function ServedLabels({ domains, onOpenSample }: ServedLabelsProps) {
  return (
    <div className="stack">
      <div className="invitation">
        <div>
          <h3>Teach it your own</h3>
          <p className="muted">
            Import Rasa YAML, CSV or JSON Lines, or start from ten sentences an intent. Your domains
            train in this browser, and can be fixed, checked and exported.
          </p>
        </div>
        <Button variant="primary" icon={Coffee} onClick={onOpenSample}>
          Open the sample
        </Button>
      </div>
      {domains.map(({ name, intents, slotLabels }, index) => (
        <details key={name} className="served-domain" open={index === 0}>
          <summary>
            <strong>{name}</strong>{" "}
            {intents.length > 0 && (
              <span className="muted">
                {counted(intents.length, "intent")}, {counted(slotLabels.length, "slot")}
              </span>
            )}
          </summary>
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
