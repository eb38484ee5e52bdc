import { FULL_WINDOW } from "../../catalog/whisper-config.ts";
import { ModelFault } from "../model-fault.ts";
import type { StoredTensor } from "../safetensors.ts";
import { EMBEDDING } from "./checkpoint.ts";

export const TEXT_POSITIONS = 448;
const KERNEL = 3;
const FLOAT_TYPES = ["F32", "F16", "BF16"];

export interface Shape {
  readonly width: number;
  readonly melBands: number;
  readonly tokens: number;
  readonly encoderLayers: number;
  readonly decoderLayers: number;
  readonly encoderHiddenWidth: number;
  readonly decoderHiddenWidth: number;
}

type Expected = [name: string, dims: number[]];

/** Throws unless every tensor is there as `shape` has it. Gives the number of weights. */
export function checkTensors(tensors: ReadonlyMap<string, StoredTensor>, shape: Shape): number {
  let weightCount = 0;
  for (const [name, dims] of expectedTensors(shape)) {
    const found = tensors.get(name);
    if (!found) throw new ModelFault(`The weights lack ${name}, which config.json calls for.`);
    if (found.dims.join() !== dims.join()) {
      throw new ModelFault(
        `${name} has the shape [${found.dims.join(", ")}], but config.json calls for [${dims.join(", ")}].`,
      );
    }
    if (!FLOAT_TYPES.includes(found.dtype)) {
      throw new ModelFault(`${name} is ${found.dtype}. Save the weights as F32, F16 or BF16.`);
    }
    weightCount += dims.reduce((product, size) => product * size);
  }
  for (const [half, layers] of [
    ["encoder", shape.encoderLayers],
    ["decoder", shape.decoderLayers],
  ]) {
    if (!tensors.has(`model.${half}.layers.${layers}.fc1.weight`)) continue;
    throw new ModelFault(`The weights have more ${half} layers than the ${layers} in config.json.`);
  }
  return weightCount;
}

function expectedTensors(shape: Shape): Expected[] {
  const { width } = shape;
  const withBias = (name: string, ...dims: number[]): Expected[] => [
    [`${name}.weight`, dims],
    [`${name}.bias`, [dims[0]]],
  ];
  const attention = (name: string): Expected[] => [
    [`${name}.k_proj.weight`, [width, width]],
    ...["q", "v", "out"].flatMap((part) => withBias(`${name}.${part}_proj`, width, width)),
    ...withBias(`${name}_layer_norm`, width),
  ];
  const half = (name: string, layers: number, hiddenWidth: number, attentions: string[]) => [
    ...Array.from({ length: layers }, (_, i) => `${name}.layers.${i}`).flatMap((layer) => [
      ...attentions.flatMap((kind) => attention(`${layer}.${kind}`)),
      ...withBias(`${layer}.fc1`, hiddenWidth, width),
      ...withBias(`${layer}.fc2`, width, hiddenWidth),
      ...withBias(`${layer}.final_layer_norm`, width),
    ]),
    ...withBias(`${name}.layer_norm`, width),
  ];
  return [
    ...withBias("model.encoder.conv1", width, shape.melBands, KERNEL),
    ...withBias("model.encoder.conv2", width, width, KERNEL),
    ["model.encoder.embed_positions.weight", [FULL_WINDOW, width]],
    ...half("model.encoder", shape.encoderLayers, shape.encoderHiddenWidth, ["self_attn"]),
    [EMBEDDING, [shape.tokens, width]],
    ["model.decoder.embed_positions.weight", [TEXT_POSITIONS, width]],
    ...half("model.decoder", shape.decoderLayers, shape.decoderHiddenWidth, [
      "self_attn",
      "encoder_attn",
    ]),
  ];
}
