import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { DownloadGate } from "../../client/management.ts";
import { useObservable } from "../../react/index.ts";
import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { Progress } from "../ui/progress.tsx";
import { describeProgress, describeQuestion, remainingSize } from "./describe-download.ts";

/** The question or the progress of a download that `gate` waits for, and otherwise `children`. */
export function DownloadNotice({ gate, children }: { gate: DownloadGate; children?: ReactNode }) {
  const wait = useObservable(gate.wait);
  if (!wait) return children;
  if (wait.kind !== "asking") return <Progress {...describeProgress(wait)} />;
  const button = (
    <Button size="small" icon={Download} onClick={wait.allow}>
      Download {remainingSize(wait.size)}
    </Button>
  );
  return <Notice actions={button}>{describeQuestion(wait)}</Notice>;
}
