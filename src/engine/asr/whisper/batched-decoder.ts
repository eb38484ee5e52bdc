import type { Tensor, Tensors } from "../../host.ts";
import type { Graph, LoadContext } from "../../model-definition.ts";
import type { Work } from "../../scheduler.ts";
import { AudioBatch } from "./audio-batch.ts";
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
      const seen = floatsOf(inputs.mask).subarray(own * columns, (own + 1) * columns);
      mask.set(seen, at * (past + rows) + past - span.past);
    }
  }
  const caches = Object.keys(lanes[0]).filter((name) => name.startsWith("past_"));
  const counts = lanes.map((inputs) => inputs.candidate_count);
  const outputs = await decoder.run(
    work,
    {
      ...audio.stack(lanes),
      ...Object.fromEntries(caches.map((name) => [name, stackCaches(lanes, name, past)])),
      tokens: { data: tokens, dims: [lanes.length, rows] },
      positions: { data: positions, dims: [lanes.length, rows] },
      mask: { data: mask, dims: [lanes.length, 1, rows, past + rows] },
      candidate_count: counts.reduce((most, each) => (each.data[0] > most.data[0] ? each : most)),
    },
    steps.every((step) => step.outputs)
      ? [...new Set(steps.flatMap((step) => step.outputs ?? []))]
      : undefined,
  );
  return spans.map((span, lane) =>
    Object.fromEntries(
      Object.entries(outputs).map(([name, tensor]) => [
        name,
        name.startsWith("present_")
          ? cacheOfLane(tensor, lane, past - span.past, past + span.rows)
          : ofLane(tensor, lane),
      ]),
    ),
  );
}

const floatsOf = (tensor: Tensor) => tensor.data as Float32Array;

function stackCaches(lanes: readonly Tensors[], name: string, rows: number): Tensor {
  const [, heads, , size] = lanes[0][name].dims;
  const data = new Float32Array(lanes.length * heads * rows * size);
  for (const [lane, { [name]: cache }] of lanes.entries()) {
    const length = cache.dims[2] * size;
    for (let head = 0; head < heads; head++) {
      const end = (lane * heads + head + 1) * rows * size;
      data.set(floatsOf(cache).subarray(head * length, (head + 1) * length), end - length);
    }
  }
  return { data, dims: [lanes.length, heads, rows, size] };
}

function cacheOfLane(batch: Tensor, lane: number, fromRow: number, toRow: number): Tensor {
  const [, heads, rows, size] = batch.dims;
  const whole = ofLane(batch, lane);
  if (toRow - fromRow === rows) return whole;
  const length = (toRow - fromRow) * size;
  const data = new Float32Array(heads * length);
  for (let head = 0; head < heads; head++) {
    const start = (head * rows + fromRow) * size;
    data.set(floatsOf(whole).subarray(start, start + length), head * length);
  }
  return { data, dims: [1, heads, toRow - fromRow, size] };
}

/** With its padding, which lies past all that the lane reads. */
function ofLane({ data, dims: [lanes, ...dims] }: Tensor, lane: number): Tensor {
  const length = data.length / lanes;
  return { data: data.subarray(lane * length, (lane + 1) * length), dims: [1, ...dims] };
}
