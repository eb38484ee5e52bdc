import type { Tensor, Tensors } from "../../host.ts";
import type { Graph, LoadContext } from "../../model-definition.ts";
import type { Work } from "../../scheduler.ts";
import { AudioBatch } from "./audio-batch.ts";
import { cacheRows, splitLanes, stackCaches } from "./cache-batch.ts";
import { MASKED } from "./token-tree.ts";

interface Step {
  readonly inputs: Tensors;
  readonly outputs: readonly string[] | undefined;
  resolve(outputs: Tensors): void;
  reject(error: unknown): void;
}

/**
 * A decoder step mostly waits for its weights to come from memory. So the waiting steps of one bulk
 * job, such as several stretches of a recording, are run as one batch, which reads them once.
 */
export function batchedDecoder(decoder: Graph, awaitTurn: LoadContext["awaitTurn"]): Graph {
  const jobs = new WeakMap<Work, { waiting: Step[]; audio: AudioBatch }>();
  return {
    run(work, inputs, outputs) {
      if (work.priority !== "bulk") return decoder.run(work, inputs, outputs);
      const job = jobs.get(work) ?? { waiting: [], audio: new AudioBatch() };
      jobs.set(work, job);
      return new Promise((resolve, reject) => {
        if (job.waiting.push({ inputs, outputs, resolve, reject }) > 1) return;
        void (async () => {
          // Other steps join until the job's turn has come. The run reports a cancellation.
          await awaitTurn(work).catch(() => {});
          const steps = job.waiting.splice(0);
          try {
            const answers = await runTogether(decoder, work, steps, job.audio);
            for (const [lane, step] of steps.entries()) step.resolve(answers[lane]);
          } catch (error) {
            for (const step of steps) step.reject(error);
          }
        })();
      });
    },
  };
}

/** Caches are padded in front and tokens behind, so that each lane's new cache is in one piece. */
async function runTogether(
  decoder: Graph,
  work: Work,
  steps: readonly Step[],
  audio: AudioBatch,
): Promise<Tensors[]> {
  if (steps.length === 1) return [await decoder.run(work, steps[0].inputs, steps[0].outputs)];
  const lanes = steps.map(({ inputs }) => inputs);
  const spans = lanes.map(({ mask }) => ({
    rows: mask.dims[2],
    past: mask.dims[3] - mask.dims[2],
  }));
  const rows = Math.max(...spans.map((span) => span.rows));
  const past = Math.max(...spans.map((span) => span.past));

  const tokens = new Int32Array(lanes.length * rows);
  const positions = new Int32Array(tokens.length);
  const mask = new Float32Array(tokens.length * (past + rows)).fill(MASKED);
  for (const [lane, inputs] of lanes.entries()) {
    const span = spans[lane];
    const columns = span.past + span.rows;
    for (let row = 0, at = lane * rows; row < rows; row++, at++) {
      // Spare rows repeat the last one. Anything else would widen the range that is quantised.
      const own = Math.min(row, span.rows - 1);
      tokens[at] = Number(inputs.tokens.data[own]);
      positions[at] = Number(inputs.positions.data[own]);
      const seen = (inputs.mask.data as Float32Array).subarray(own * columns, (own + 1) * columns);
      mask.set(seen, at * (past + rows) + past - span.past);
    }
  }
  const caches = Object.keys(lanes[0]).filter((name) => name.startsWith("past_"));
  const counts = lanes.map((inputs) => inputs.candidate_count);
  const outputs = await decoder.run(
    work,
    {
      ...audio.stack(lanes),
      ...Object.fromEntries(
        caches.map((name) => [
          name,
          stackCaches(
            lanes.map((inputs) => inputs[name]),
            past,
          ),
        ]),
      ),
      tokens: { data: tokens, dims: [lanes.length, rows] },
      positions: { data: positions, dims: [lanes.length, rows] },
      mask: { data: mask, dims: [lanes.length, 1, rows, past + rows] },
      candidate_count: counts.reduce((most, each) => (each.data[0] > most.data[0] ? each : most)),
    },
    steps.every((step) => step.outputs)
      ? [...new Set(steps.flatMap((step) => step.outputs ?? []))]
      : undefined,
  );
  const answers = lanes.map((): Record<string, Tensor> => ({}));
  for (const [name, tensor] of Object.entries(outputs)) {
    for (const [lane, part] of splitLanes(tensor).entries()) {
      const [from, to] = [past - spans[lane].past, past + spans[lane].rows];
      answers[lane][name] = name.startsWith("present_") ? cacheRows(part, from, to) : part;
    }
  }
  return answers;
}
