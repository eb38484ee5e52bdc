import { useEffect, useState } from "react";
import type { DownloadProgress, Runtime } from "../../client/index.ts";
import { pickFaster, type Timing, timeRuntime } from "../../client/management.ts";
import { RUNTIME_NAMES } from "../backend/describe-backend.ts";
import { DownloadBar } from "../backend/download-bar.tsx";
import { pageClient, pageSettings } from "../backend/page-client.ts";
import { useSettings } from "../backend/use-status.ts";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { Panel } from "../ui/panel.tsx";
import { Progress } from "../ui/progress.tsx";

export function DeviceTestPanel() {
  const settings = pageSettings();
  const { fasterRuntime } = useSettings();
  const [isRunning, setRunning] = useState(false);
  const [timings, setTimings] = useState<Partial<Record<Runtime, Timing>>>({});
  const [download, setDownload] = useState<DownloadProgress>();

  useEffect(() => {
    if (!isRunning) return;
    const test = new AbortController();
    const time = async (runtime: Runtime) => {
      const timing = await timeRuntime(pageClient(), runtime, setDownload, test.signal);
      setTimings((others) => ({ ...others, [runtime]: timing }));
      setDownload(undefined);
      return timing;
    };
    const run = async () => {
      const times = { wasm: await time("wasm"), webgpu: await time("webgpu") };
      settings.update({ fasterRuntime: pickFaster(times) });
      if (times.webgpu.kind === "timed") settings.update({ gpuFailure: "" });
      setRunning(false);
    };
    setTimings({});
    setDownload(undefined);
    // Only cancelling rejects.
    run().catch(() => {});
    return () => test.abort();
  }, [isRunning, settings]);

  return (
    <Panel
      title="WebGPU or WASM"
      description="Times one sentence on each, and from then on takes the faster. It fetches the recognition model in both of their formats."
      actions={
        <Button busy={isRunning} onClick={() => setRunning(!isRunning)}>
          {isRunning ? "Cancel the test" : "Test this device"}
        </Button>
      }
    >
      <dl className="timings" aria-live="polite">
        {(["wasm", "webgpu"] as const).map((runtime) => (
          <div key={runtime}>
            <dt>
              {RUNTIME_NAMES[runtime]}{" "}
              {!isRunning && fasterRuntime === runtime && <Badge tone="success">Faster</Badge>}
            </dt>
            <dd className="muted">{describe(timings[runtime], fasterRuntime !== "")}</dd>
          </div>
        ))}
      </dl>
      {isRunning && download && <DownloadBar {...download} />}
      {isRunning && !download && <Progress label={`Timing ${timings.wasm ? "WebGPU" : "WASM"}`} />}
    </Panel>
  );
}

function describe(timing: Timing | undefined, wasTested: boolean): string {
  if (!timing) return wasTested ? "Timed on an earlier visit." : "Not timed yet.";
  if (timing.kind === "failed") return timing.reason;
  const seconds = (timing.audioMs / 1000).toFixed(1);
  return `${Math.round(timing.medianMs)} ms for ${seconds} s of speech: “${timing.text}”`;
}
