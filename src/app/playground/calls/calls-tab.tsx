import { useState } from "react";
import type { RivaNLPConfigResponse_Config } from "../../../gen/riva/proto/riva_nlp_pb.ts";
import { Button } from "../../ui/button.tsx";
import { CALLS, type Values } from "./call-list.tsx";
import { CallPanel } from "./call-panel.tsx";

export function CallsTab({ models }: { models: readonly RivaNLPConfigResponse_Config[] }) {
  const [call, setCall] = useState(CALLS[0]);
  const [typed, setTyped] = useState<Record<string, Values>>({});
  const { name } = call.method;
  const serving = models.filter(({ parameters }) => parameters.rpcs?.includes(name));
  return (
    <div className="calls">
      <nav aria-label="Calls">
        {CALLS.map((one) => (
          <Button
            key={one.method.name}
            variant="quiet"
            aria-current={one === call}
            onClick={() => setCall(one)}
          >
            {one.method.name}
          </Button>
        ))}
      </nav>
      <CallPanel
        key={name}
        call={call}
        values={typed[name] ?? call.fields}
        modelNames={(serving.length > 0 ? serving : models).map((model) => model.modelName)}
        onChange={(values) => setTyped({ ...typed, [name]: values })}
      />
    </div>
  );
}
