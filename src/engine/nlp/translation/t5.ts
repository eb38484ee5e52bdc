import type { Tokenizer } from "@huggingface/tokenizers";
import type { Tensor, Tensors } from "../../host.ts";
import type { Graph, ModelDefinition } from "../../model-definition.ts";
import type { Work } from "../../scheduler.ts";
import { indexOfLargest } from "../scores.ts";

const [START_ID, END_ID, UNKNOWN_ID] = [0, 1, 2];
const [LAYERS, HEADS, HEAD_WIDTH] = [6, 8, 64];
const BUCKETS = 32;
const MAX_DISTANCE = 128;
const CACHES = Array.from({ length: LAYERS }, (_, layer) => [`k${layer}`, `v${layer}`]).flat();
/** No translation is this many times longer than its source, so a loop is stopped there. */
const MAX_GROWTH = 3;

/** Near distances have a bucket each, and far ones share them on a logarithmic scale. */
function bucketOf(distance: number, buckets: number): number {
  const exact = buckets / 2;
  if (distance < exact) return distance;
  const reach = Math.log2(distance / exact) / Math.log2(MAX_DISTANCE / exact);
  return Math.min(buckets - 1, exact + Math.floor(reach * exact));
}

function encoderBuckets(length: number): Tensor {
  const data = Int32Array.from({ length: length * length }, (_, index) => {
    const ahead = (index % length) - Math.floor(index / length);
    return (ahead > 0 ? BUCKETS / 2 : 0) + bucketOf(Math.abs(ahead), BUCKETS / 2);
  });
  return { data, dims: [1, length, length] };
}

function decoderBuckets(length: number): Tensor {
  const data = Int32Array.from({ length }, (_, key) => bucketOf(length - 1 - key, BUCKETS));
  return { data, dims: [1, 1, length] };
}

function dispose(tensors: Tensors): void {
  for (const tensor of Object.values(tensors)) tensor.dispose?.();
}

export class T5 {
  constructor(
    private readonly encoder: Graph,
    private readonly decoder: Graph,
    private readonly tokenizer: Tokenizer,
  ) {}

  /** False for text with a character that the model could only drop. */
  canSpell(text: string): boolean {
    return !this.tokenizer.encode(text).ids.includes(UNKNOWN_ID);
  }

  /** Decodes greedily. */
  async complete(prompt: string, work: Work): Promise<string> {
    const { ids } = this.tokenizer.encode(prompt);
    const source = await this.encoder.run(work, {
      ids: { data: Int32Array.from(ids), dims: [1, ids.length] },
      buckets: encoderBuckets(ids.length),
    });
    const empty = { data: new Float32Array(), dims: [1, HEADS, 0, HEAD_WIDTH] };
    let past: Tensors = Object.fromEntries(CACHES.map((name) => [`past_${name}`, empty]));
    const output = [START_ID];
    try {
      while (output.at(-1) !== END_ID && output.length < ids.length * MAX_GROWTH) {
        const { logits, ...present } = await this.decoder.run(work, {
          ids: { data: Int32Array.from(output.slice(-1)), dims: [1, 1] },
          buckets: decoderBuckets(output.length),
          ...source,
          ...past,
        });
        dispose(past);
        past = Object.fromEntries(
          CACHES.map((name) => [`past_${name}`, present[`present_${name}`]]),
        );
        output.push(indexOfLargest(logits.data as Float32Array));
      }
    } finally {
      dispose({ ...source, ...past });
    }
    const options = { skip_special_tokens: true, clean_up_tokenization_spaces: false };
    return this.tokenizer.decode(output, options).trim();
  }
}

export const TRANSLATION_MODEL: ModelDefinition<T5> = {
  id: "translation",
  async load(context) {
    const { Tokenizer } = await import("@huggingface/tokenizers");
    const kept = (prefix: string) => ({ keepOnDevice: CACHES.map((name) => `${prefix}_${name}`) });
    return new T5(
      await context.openGraph("encoder.onnx", kept("source")),
      await context.openGraph("decoder.onnx", kept("present")),
      new Tokenizer(await context.readJson<object>("tokenizer.json"), {}),
    );
  },
  async givesKnownAnswer(model, work) {
    const german = await model.complete(
      "translate English to German: The house is wonderful.",
      work,
    );
    return german === "Das Haus ist wunderbar.";
  },
};
