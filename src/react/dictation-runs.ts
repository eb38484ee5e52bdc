import { ObservableValue } from "../async/observable.ts";
import {
  appendUtterance,
  type DictationOptions,
  type DictationProblem,
  DictationSession,
  type DictationState,
  type DictationText,
  type RivuletClient,
} from "../client/index.ts";

export interface DictationSnapshot extends DictationText {
  /** That of the latest run, and `ended` before the first. */
  readonly state: DictationState["kind"];
  /** True from `start` until `stop`, or until the run fails. */
  readonly isListening: boolean;
  /** What the user should be told, for as long as it holds. */
  readonly problem?: DictationProblem;
}

interface Run {
  readonly session: DictationSession;
  settled: string;
  interim: string;
  problem?: DictationProblem;
  isStopped: boolean;
}

const join = (parts: readonly string[]) =>
  parts.reduce((before, text) => appendUtterance(before, { text }), "");

/** One text from many runs of the microphone. A run may start while the last still finishes. */
export class DictationRuns {
  readonly snapshot = new ObservableValue(describe([]));
  #runs: Run[] = [];
  /** As JSON, since a component makes new options at every render. */
  #recognition?: string;

  constructor(
    private readonly client: RivuletClient,
    private readonly options: () => DictationOptions,
  ) {}

  readonly start = (): void => {
    if (this.snapshot.get().isListening) return;
    const { options } = this;
    this.#recognition = JSON.stringify(options().recognition);
    const session = new DictationSession(this.client, {
      ...options(),
      onInterim: (text) => {
        this.#update(run, { interim: text });
        options().onInterim?.(text);
      },
      onFinal: (final) => {
        this.#update(run, { settled: appendUtterance(run.settled, final), interim: "" });
        return options().onFinal?.(final);
      },
      onProblem: (problem) => {
        this.#update(run, { problem });
        options().onProblem?.(problem);
      },
      onText: (text) => options().onText?.(text),
      onStorageProblem: (message) => options().onStorageProblem?.(message),
    });
    const run: Run = { session, settled: "", interim: "", isStopped: false };
    this.#runs.push(run);
    session.state.subscribe(() => this.#update(run, {}));
    this.#update(run, {});
  };

  readonly stop = (): void => {
    const run = this.#runs.at(-1);
    if (!run) return;
    void run.session.stop();
    this.#update(run, { isStopped: true });
  };

  readonly clear = (): void => {
    this.#runs = this.#runs.filter(({ session }) => session.state.get().kind !== "ended");
    for (const run of this.#runs) run.settled = "";
    this.snapshot.set(describe(this.#runs));
  };

  followOptions(): void {
    const { recognition } = this.options();
    if (JSON.stringify(recognition) === this.#recognition) return;
    this.#recognition = JSON.stringify(recognition);
    this.#runs.at(-1)?.session.reconfigure(recognition ?? {});
  }

  #update(run: Run, change: Partial<Run>): void {
    Object.assign(run, change);
    this.snapshot.set(describe(this.#runs));
  }
}

function describe(runs: readonly Run[]): DictationSnapshot {
  const latest = runs.at(-1);
  const state = latest?.session.state.get().kind ?? "ended";
  return {
    text: join(runs.flatMap(({ settled, interim }) => [settled, interim])),
    settled: join(runs.map(({ settled }) => settled)),
    interim: join(runs.map(({ interim }) => interim)),
    state,
    isListening: (state === "starting" || state === "listening") && !latest?.isStopped,
    problem: latest?.problem,
  };
}
