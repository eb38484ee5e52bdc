import { FULL_WINDOW, type WhisperConfig } from "../../catalog/whisper-config.ts";
import { ModelFault, readJsonObject } from "../model-fault.ts";
import { listTensors, type StoredTensor, weightsOf } from "../safetensors.ts";
import { type Checkpoint, EMBEDDING, HEAD_SIZE, OUTPUT_PROJECTION } from "./checkpoint.ts";
import { checkTensors, type Shape, TEXT_POSITIONS } from "./tensor-shapes.ts";
import { annotationTokens, readTokenizer } from "./tokenizer.ts";

type Settings = Readonly<Record<string, unknown>>;

/** An English-only Whisper has one token fewer. */
const SMALLEST_MULTILINGUAL_VOCABULARY = 51_865;
/** Each costs a row of attention for every token. */
const MOST_ALIGNMENT_HEADS = 32;
const LARGEST = { layers: 128, size: 1_000_000 };

/** Reads and checks a Whisper in Transformers' layout. `sources` has its files by their own names. */
export async function readCheckpoint(sources: Readonly<Record<string, string>>) {
  const read = async (name: string): Promise<Settings> =>
    sources[name] ? readJsonObject(sources[name], name) : {};
  const published = await read("config.json");
  // Older checkpoints keep these settings in config.json.
  const generation = { ...published, ...(await read("generation_config.json")) };
  const shape = readShape(published);
  const tensors = listWeights(sources);
  const weightCount = checkTensors(tensors, shape);
  const tokenizer = await readTokenizer(sources);
  if (Math.max(...Object.values(tokenizer.specialTokens)) >= shape.tokens) {
    throw new ModelFault("The tokenizer has more tokens than the weights. It is another model's.");
  }

  const heads = shape.width / HEAD_SIZE;
  const checkpoint: Checkpoint = {
    ...shape,
    heads,
    weights: weightsOf(tensors),
    isTied: published.tie_word_embeddings !== false || !tensors.has(OUTPUT_PROJECTION),
    alignmentHeads: alignmentHeads(generation.alignment_heads, shape.decoderLayers, heads),
  };
  const { suppress_tokens: suppressed, is_multilingual: saysMultilingual } = generation;
  const isMultilingual = saysMultilingual ?? shape.tokens >= SMALLEST_MULTILINGUAL_VOCABULARY;
  const config: WhisperConfig = {
    layers: shape.decoderLayers,
    heads,
    melBands: shape.melBands,
    specialTokens: tokenizer.specialTokens,
    languageTokens: isMultilingual ? tokenizer.languageTokens : {},
    nonSpeechTokens:
      Array.isArray(suppressed) && suppressed.length > 0 ? suppressed : annotationTokens(tokenizer),
  };
  return { checkpoint, config, tokenizer, weightCount };
}

/** The sizes in `config.json`, which may differ from Whisper's own in nothing else. */
export function readShape(published: Settings): Shape {
  const fault = (name: string, wanted: string) =>
    new ModelFault(
      `config.json has ${name} = ${JSON.stringify(published[name])?.slice(0, 40)}, and Rivulet needs ${wanted}.`,
    );
  const count = (name: string, most = LARGEST.size) => {
    const value = published[name] as number;
    if (Number.isInteger(value) && value >= 1 && value <= most) return value;
    throw fault(name, `a whole number from 1 to ${most}`);
  };
  const width = count("d_model");
  if (width % HEAD_SIZE !== 0) throw fault("d_model", `a multiple of ${HEAD_SIZE}`);
  const fixed = {
    encoder_attention_heads: width / HEAD_SIZE,
    decoder_attention_heads: width / HEAD_SIZE,
    max_source_positions: FULL_WINDOW,
    max_target_positions: TEXT_POSITIONS,
    activation_function: "gelu",
    scale_embedding: false,
  };
  for (const [name, wanted] of Object.entries(fixed)) {
    if ((published[name] ?? wanted) !== wanted) throw fault(name, `${wanted}, as in every Whisper`);
  }
  return {
    width,
    melBands: count("num_mel_bins", 128),
    tokens: count("vocab_size"),
    encoderLayers: count("encoder_layers", LARGEST.layers),
    decoderLayers: count("decoder_layers", LARGEST.layers),
    encoderHiddenWidth: count("encoder_ffn_dim"),
    decoderHiddenWidth: count("decoder_ffn_dim"),
  };
}

/** Over all shards, under the names of `WhisperForConditionalGeneration`. */
function listWeights(sources: Readonly<Record<string, string>>): Map<string, StoredTensor> {
  const shards = Object.keys(sources).filter((name) => name.endsWith(".safetensors"));
  const tensors = new Map(
    shards
      .flatMap((shard) => [...listTensors(sources[shard], shard)])
      .map(([name, tensor]) => [name.replace(/^(?=(en|de)coder\.)/, "model."), tensor]),
  );
  // Of two tied tensors, a file may keep either.
  const table = tensors.get(EMBEDDING) ?? tensors.get(OUTPUT_PROJECTION);
  return table ? tensors.set(EMBEDDING, table) : tensors;
}

/** A distilled model may list its teacher's heads. Failing any, Whisper uses the upper layers' all. */
function alignmentHeads(listed: unknown, layers: number, heads: number): [number, number][] {
  const isBelow = (value: number, end: number) =>
    Number.isInteger(value) && value >= 0 && value < end;
  const exists = (pair: number[]) => isBelow(pair?.[0], layers) && isBelow(pair?.[1], heads);
  if (Array.isArray(listed) && listed.length > 0 && listed.every(exists)) return listed;
  const first = Math.floor(layers / 2) * heads;
  const available = layers * heads - first;
  const count = Math.min(available, MOST_ALIGNMENT_HEADS);
  return Array.from({ length: count }, (_, i) => {
    const at = first + Math.floor((i * available) / count);
    return [Math.floor(at / heads), at % heads];
  });
}
