import { create, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import {
  type AttributeProtoSchema,
  AttributeProto_AttributeType as AttributeType,
  TensorProto_DataLocation as DataLocation,
  TensorProto_DataType as DataType,
  ModelProtoSchema,
  type NodeProtoSchema,
  type TensorProtoSchema,
  type ValueInfoProtoSchema,
} from "onnx-buf";
import type { WeightFormat } from "../catalog/model-entry.ts";

/** The name of a tensor in the graph. The empty name leaves out an optional input. */
export type Value = string;

export const ELEMENT_TYPES = {
  float32: DataType.FLOAT,
  float16: DataType.FLOAT16,
  int8: DataType.INT8,
  uint8: DataType.UINT8,
  int32: DataType.INT32,
  int64: DataType.INT64,
  bool: DataType.BOOL,
} as const;

type ElementType = keyof typeof ELEMENT_TYPES;
/** A string names a dimension that varies. */
type Dims = readonly (number | string)[];
/** A `Uint16Array` holds half-precision numbers. */
type ConstantData =
  Float32Array | Uint16Array | Int8Array | Uint8Array | Int32Array | BigInt64Array;
/** A bare number is an integer attribute. */
type Attributes = Record<string, number | readonly number[] | string | { float: number }>;

const IR_VERSION = 10n;
const OPSET = 21n;
const CONTRIB_DOMAIN = "com.microsoft";
/** A browser loads only a graph of one file, and none this large. Protocol Buffers ends at 2 GiB. */
const LONGEST_GRAPH_BYTES = 1e9;
const PAGE_BYTES = 4096;

/** Collects nodes and weights, and writes them as an ONNX model. */
export class GraphBuilder {
  readonly #nodes: MessageInitShape<typeof NodeProtoSchema>[] = [];
  readonly #constants: MessageInitShape<typeof TensorProtoSchema>[] = [];
  readonly #inputs: MessageInitShape<typeof ValueInfoProtoSchema>[] = [];
  readonly #outputs: MessageInitShape<typeof ValueInfoProtoSchema>[] = [];
  #nextId = 0;

  /**
   * With `nbits`, whether a product also rounds its input to 8 bits, block by block. If not, a CPU
   * widens all the weights again at each run.
   */
  roundsBlocks = false;

  /** `finestStep` is for `quantise`. Coarser matrices use fewer of their 256 values, and compress. */
  constructor(
    readonly format: WeightFormat,
    readonly finestStep = 0,
  ) {}

  input(name: string, type: ElementType, dims: Dims): Value {
    this.#inputs.push(describe(name, type, dims));
    return name;
  }

  output(name: string, value: Value, type: ElementType, dims: Dims): void {
    // Renaming spares the copy that an Identity node would make.
    const rename = (names: string[] = []) => names.map((each) => (each === value ? name : each));
    for (const node of this.#nodes) {
      node.input = rename(node.input);
      node.output = rename(node.output);
    }
    this.#outputs.push(describe(name, type, dims));
  }

  constant(data: ConstantData, dims: readonly number[] = [data.length]): Value {
    const name = this.#name("c");
    this.#constants.push({
      name,
      dataType: ELEMENT_TYPES[elementTypeOf(data)],
      dims: dims.map(BigInt),
      rawData: new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.byteLength),
    });
    return name;
  }

  /** A vector of int64, as shapes, axes and slices take. */
  ints(...values: number[]): Value {
    return this.constant(BigInt64Array.from(values, BigInt));
  }

  scalar(value: number): Value {
    return this.constant(Float32Array.of(value), []);
  }

  /** Adds a node with one output. ONNX Runtime's own operators are named `com.microsoft.Name`. */
  op(type: string, inputs: Value[], attributes: Attributes = {}): Value {
    return this.multiOp(type, inputs, 1, attributes)[0];
  }

  multiOp(
    type: string,
    inputs: Value[],
    outputCount: number,
    attributes: Attributes = {},
  ): Value[] {
    const isContrib = type.startsWith(CONTRIB_DOMAIN);
    const opType = isContrib ? type.slice(CONTRIB_DOMAIN.length + 1) : type;
    const outputs = Array.from({ length: outputCount }, () => this.#name("v"));
    this.#nodes.push({
      name: this.#name(opType),
      opType,
      domain: isContrib ? CONTRIB_DOMAIN : "",
      input: inputs,
      output: outputs,
      attribute: Object.entries(attributes).map(([name, value]) => attribute(name, value)),
    });
    return outputs;
  }

  /** The graph as the file `name`, with its large weights in a second file if one cannot hold them. */
  serialiseAs(
    name: string,
    longestBytes = LONGEST_GRAPH_BYTES,
  ): Record<string, Uint8Array | Uint8Array[]> {
    const sizes = this.#constants.map(({ rawData }) => rawData?.length ?? 0);
    if (sizes.reduce((sum, size) => sum + size, 0) <= longestBytes)
      return { [name]: this.serialise() };
    const location = `${name}.data`;
    const parts: Uint8Array[] = [];
    let offset = 0;
    for (const constant of this.#constants) {
      const { rawData: bytes = new Uint8Array() } = constant;
      // Shapes and axes must stay where shape inference can read them.
      if (bytes.length < PAGE_BYTES) continue;
      const place = { location, offset, length: bytes.length };
      const padding = new Uint8Array(-bytes.length & (PAGE_BYTES - 1));
      parts.push(bytes, padding);
      offset += bytes.length + padding.length;
      constant.rawData = undefined;
      constant.dataLocation = DataLocation.EXTERNAL;
      constant.externalData = Object.entries(place).map(([key, value]) => ({
        key,
        value: String(value),
      }));
    }
    return { [name]: this.serialise(), [location]: parts };
  }

  serialise(): Uint8Array {
    const model = create(ModelProtoSchema, {
      irVersion: IR_VERSION,
      producerName: "rivulet",
      opsetImport: [
        { domain: "", version: OPSET },
        { domain: CONTRIB_DOMAIN, version: 1n },
      ],
      graph: {
        name: "main",
        node: this.#nodes,
        initializer: this.#constants,
        input: this.#inputs,
        output: this.#outputs,
      },
    });
    return toBinary(ModelProtoSchema, model);
  }

  #name(prefix: string): string {
    return `${prefix}_${this.#nextId++}`;
  }
}

function elementTypeOf(data: ConstantData): ElementType {
  if (data instanceof Float32Array) return "float32";
  if (data instanceof Uint16Array) return "float16";
  if (data instanceof Int8Array) return "int8";
  if (data instanceof Uint8Array) return "uint8";
  return data instanceof Int32Array ? "int32" : "int64";
}

function describe(
  name: string,
  type: ElementType,
  dims: Dims,
): MessageInitShape<typeof ValueInfoProtoSchema> {
  const dim = dims.map((size) => ({
    value:
      typeof size === "string"
        ? { case: "dimParam" as const, value: size }
        : { case: "dimValue" as const, value: BigInt(size) },
  }));
  const value = { elemType: ELEMENT_TYPES[type], shape: { dim } };
  return { name, type: { value: { case: "tensorType", value } } };
}

function attribute(
  name: string,
  value: Attributes[string],
): MessageInitShape<typeof AttributeProtoSchema> {
  if (typeof value === "number") return { name, type: AttributeType.INT, i: BigInt(value) };
  if (typeof value === "string") {
    return { name, type: AttributeType.STRING, s: new TextEncoder().encode(value) };
  }
  if ("float" in value) return { name, type: AttributeType.FLOAT, f: value.float };
  return { name, type: AttributeType.INTS, ints: value.map(BigInt) };
}
