import { useBackendState } from "../../engine/use-backend.ts";
import { RequestCode } from "../../snippets/request-code.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import type { TakePlan } from "../take-plan.ts";
import { takeCall } from "./take-call.ts";

const DEFAULT_SERVER_URL = "http://localhost:8080";

export function TakeCode({ plan: { request }, onClose }: { plan: TakePlan; onClose: () => void }) {
  const { placement } = useBackendState();
  return (
    <Dialog title="This take as a request" onClose={onClose}>
      <RequestCode
        {...takeCall(request, placement.kind === "server" ? placement.address : DEFAULT_SERVER_URL)}
      />
    </Dialog>
  );
}
