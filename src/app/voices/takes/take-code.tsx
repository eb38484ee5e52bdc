import { useStatus } from "../../backend/use-status.ts";
import { RequestCode } from "../../snippets/request-code.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import type { TakePlan } from "../take-plan.ts";
import { takeCall } from "./take-call.ts";

const DEFAULT_SERVER_URL = "http://localhost:8080";

export function TakeCode({ plan: { request }, onClose }: { plan: TakePlan; onClose: () => void }) {
  const { backend } = useStatus();
  return (
    <Dialog title="This take as a request" onClose={onClose}>
      <RequestCode
        {...takeCall(request, backend.kind === "server" ? backend.address : DEFAULT_SERVER_URL)}
      />
    </Dialog>
  );
}
