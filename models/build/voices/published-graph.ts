import { readFile } from "node:fs/promises";
import { fromBinary } from "@bufbuild/protobuf";
import { ModelProtoSchema, type NodeProto, type TensorProto } from "onnx-buf";
import type { Weight } from "../safetensors.ts";
import type { Kernel } from "./convolution.ts";

/**
 * The weights of a voice that is published as an ONNX graph. The exporter has folded many of them
 * and left them without a telling name, so they are found through the node that uses them.
 */
export class PublishedGraph {
  readonly #nodes: Map<string, NodeProto>;
  readonly #tensors: Map<string, TensorProto>;

  private constructor(bytes: Uint8Array) {
    const { graph } = fromBinary(ModelProtoSchema, bytes);
    this.#nodes = new Map(graph?.node.map((node) => [node.name, node]));
    this.#tensors = new Map(graph?.initializer.map((tensor) => [tensor.name, tensor]));
  }

  static async read(path: string): Promise<PublishedGraph> {
    return new PublishedGraph(await readFile(path));
  }

  has(nodeName: string): boolean {
    return this.#nodes.has(nodeName);
  }

  weight(name: string): Weight {
    const tensor = this.#tensors.get(name);
    if (!tensor) throw new Error(`The published graph has no weight named ${name}.`);
    const data = new Float32Array(new Uint8Array(tensor.rawData).buffer);
    return { data, dims: tensor.dims.map(Number) };
  }

  /** The node's constant inputs, in order. */
  operands(nodeName: string): Weight[] {
    const names = this.#node(nodeName).input.filter((name) => this.#tensors.has(name));
    return names.map((name) => this.weight(name));
  }

  /** The one-dimensional `Conv` or `ConvTranspose` node of a module. */
  kernel(module: string, type: "Conv" | "ConvTranspose" = "Conv"): Kernel {
    const name = `${module}/${type}`;
    const [weight, bias] = this.operands(name);
    const first = (attribute: string) =>
      Number(this.#node(name).attribute.find((each) => each.name === attribute)?.ints[0]);
    return {
      weight,
      bias,
      dilation: first("dilations"),
      stride: first("strides"),
      padding: first("pads"),
    };
  }

  #node(name: string): NodeProto {
    const node = this.#nodes.get(name);
    if (!node) throw new Error(`The published graph has no node named ${name}.`);
    return node;
  }
}
