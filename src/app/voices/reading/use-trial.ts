import { useEffect, useState } from "react";
import { waitFor } from "../../../async/observable.ts";
import { useDownloadGate } from "../../downloads/use-download-gate.ts";
import { modelsOf, type TakePlan } from "../take-plan.ts";
import { Playhead } from "../takes/playhead.ts";
import { Take } from "../takes/take.ts";
import { playhead } from "../takes/take-list.ts";

type Trial =
  | { readonly kind: "waiting" | "heard"; readonly script: string }
  | { readonly kind: "failed"; readonly script: string; readonly reason: string };

/** Plays a short script that is no take, and tells how the last one went. */
export function useTrial() {
  const gate = useDownloadGate();
  const [player] = useState(() => new Playhead());
  const [trial, setTrial] = useState<Trial>();
  useEffect(() => () => silence(player), [player]);

  async function hear(plan: TakePlan): Promise<void> {
    const script = plan.draft.text;
    playhead.pause();
    silence(player);
    const take = new Take(0, plan);
    setTrial({ kind: "waiting", script });
    void take.record((signal) => gate.open(modelsOf(plan), signal));
    player.toggle(take);
    const status = await waitFor(take.state, ({ status, durationMs }) =>
      durationMs > 0 || status.kind !== "recording" ? status : undefined,
    );
    if (status.kind === "failed") setTrial({ ...status, script });
    else if (status.kind !== "stopped") setTrial({ kind: "heard", script });
  }

  return { trial, hear, gate };
}

function silence(player: Playhead): void {
  player.pause();
  player.take.get()?.stop();
}
