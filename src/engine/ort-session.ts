import type { InferenceSession, Tensor as OrtTensor, TensorConstructor } from "onnxruntime-common";
import type { GraphSession, Tensors } from "./host.ts";

/** Adapts a session of onnxruntime-node or onnxruntime-web, which share this interface. */
export function adaptOrtSession(
  session: InferenceSession,
  Tensor: TensorConstructor,
): GraphSession {
  return {
    async run(inputs, outputs = session.outputNames) {
      const feeds: Record<string, OrtTensor> = {};
      for (const name of session.inputNames) {
        const input = inputs[name];
        if (!input) throw new Error(`The graph's input "${name}" was not given.`);
        // An earlier run's output is passed as it is, since it may live on the GPU.
        feeds[name] =
          "location" in input
            ? (input as OrtTensor)
            : new Tensor(input.data as Float32Array, input.dims);
      }
      return (await session.run(feeds, outputs)) as Tensors;
    },
    close: () => session.release(),
  };
}
