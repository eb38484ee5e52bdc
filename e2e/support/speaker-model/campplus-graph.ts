import { GraphBuilder, type Value } from "../../../models/build/graph-builder.ts";
import type { Weights } from "../../../models/build/safetensors.ts";

const DENSE_BLOCKS = [
  { layers: 12, dilation: 1 },
  { layers: 24, dilation: 2 },
  { layers: 16, dilation: 2 },
];
const EMBEDDING_SIZE = 192;

/**
 * CAM++ (Wang and others, 2023) for windows of up to 2 s, with 3D-Speaker's names. Its context masks
 * add the mean of each 2 s to the mean of the whole, which for such a window are the same.
 */
export function campplusGraph(weights: Weights): Uint8Array {
  const graph = new GraphBuilder("fp32");
  const constant = (name: string) => graph.constant(weights(name).data, weights(name).dims);
  const relu = (x: Value) => graph.op("Relu", [x]);
  const mean = (x: Value) => graph.op("ReduceMean", [x, graph.ints(2)]);
  const norm = (x: Value, name: string) => {
    const parts = ["weight", "bias", "running_mean", "running_var"];
    return graph.op("BatchNormalization", [x, ...parts.map((part) => constant(`${name}.${part}`))]);
  };
  const activate = (x: Value, name: string) => relu(norm(x, `${name}.batchnorm`));
  /** Padded so that only the stride, which is along the first axis, changes the size. */
  const conv = (x: Value, name: string, { stride = 1, dilation = 1, hasBias = false } = {}) => {
    const kernel = weights(`${name}.weight`).dims.slice(2);
    const pads = kernel.map((size) => (dilation * (size - 1)) / 2);
    const bias = hasBias ? [constant(`${name}.bias`)] : [];
    return graph.op("Conv", [x, constant(`${name}.weight`), ...bias], {
      pads: [...pads, ...pads],
      strides: kernel.map((_, axis) => (axis === 0 ? stride : 1)),
      dilations: kernel.map(() => dilation),
    });
  };

  const residualBlock = (x: Value, name: string, stride: number) => {
    const inner = relu(norm(conv(x, `${name}.conv1`, { stride }), `${name}.bn1`));
    const shortcut =
      stride === 1 ? x : norm(conv(x, `${name}.shortcut.0`, { stride }), `${name}.shortcut.1`);
    return relu(graph.op("Add", [norm(conv(inner, `${name}.conv2`), `${name}.bn2`), shortcut]));
  };
  const denseLayer = (x: Value, name: string, dilation: number) => {
    const narrowed = conv(activate(x, `${name}.nonlinear1`), `${name}.linear1`);
    const inner = activate(narrowed, `${name}.nonlinear2`);
    const context = graph.op("Mul", [mean(inner), graph.scalar(2)]);
    const squeezed = relu(conv(context, `${name}.cam_layer.linear1`, { hasBias: true }));
    const mask = conv(squeezed, `${name}.cam_layer.linear2`, { hasBias: true });
    const local = conv(inner, `${name}.cam_layer.linear_local`, { dilation });
    const masked = graph.op("Mul", [local, graph.op("Sigmoid", [mask])]);
    return graph.op("Concat", [x, masked], { axis: 1 });
  };
  const meanAndDeviation = (x: Value) => {
    const offsets = graph.op("Sub", [x, mean(x)]);
    const squares = graph.op("ReduceSumSquare", [offsets, graph.ints(2)]);
    const frames = graph.op("Cast", [graph.op("Shape", [x], { start: 2 })], { to: 1 });
    const variance = graph.op("Div", [squares, graph.op("Sub", [frames, graph.scalar(1)])]);
    return graph.op("Concat", [mean(x), graph.op("Sqrt", [variance])], { axis: 1 });
  };

  let x = graph.input("x", "float32", ["N", "T", 80]);
  x = graph.op("Unsqueeze", [graph.op("Transpose", [x], { perm: [0, 2, 1] }), graph.ints(1)]);
  x = relu(norm(conv(x, "head.conv1"), "head.bn1"));
  for (const layer of ["head.layer1", "head.layer2"]) {
    x = residualBlock(residualBlock(x, `${layer}.0`, 2), `${layer}.1`, 1);
  }
  x = relu(norm(conv(x, "head.conv2", { stride: 2 }), "head.bn2"));
  x = graph.op("Reshape", [x, graph.ints(0, weights("xvector.tdnn.linear.weight").dims[1], -1)]);
  x = activate(conv(x, "xvector.tdnn.linear", { stride: 2 }), "xvector.tdnn.nonlinear");
  for (const [index, { layers, dilation }] of DENSE_BLOCKS.entries()) {
    for (let layer = 1; layer <= layers; layer++) {
      x = denseLayer(x, `xvector.block${index + 1}.tdnnd${layer}`, dilation);
    }
    const transit = `xvector.transit${index + 1}`;
    x = conv(activate(x, `${transit}.nonlinear`), `${transit}.linear`);
  }
  x = conv(meanAndDeviation(activate(x, "xvector.out_nonlinear")), "xvector.dense.linear");
  x = graph.op("BatchNormalization", [
    graph.op("Flatten", [x]),
    graph.constant(new Float32Array(EMBEDDING_SIZE).fill(1)),
    graph.constant(new Float32Array(EMBEDDING_SIZE)),
    constant("xvector.dense.nonlinear.batchnorm.running_mean"),
    constant("xvector.dense.nonlinear.batchnorm.running_var"),
  ]);
  graph.output("embedding", x, "float32", ["N", EMBEDDING_SIZE]);
  return graph.serialise();
}
