import { MessageChannel } from "node:worker_threads";
import type { GraphSession, Tensor } from "../../engine/host.ts";

// A buffer that is transferred to a closed port is freed at once. Node 20 has no other way to ask.
const { port1: nowhere } = new MessageChannel();
nowhere.close();
const disposed: ArrayBuffer[] = [];

function release(buffer: ArrayBuffer): void {
  if (disposed.push(buffer) === 1) queueMicrotask(() => nowhere.postMessage(0, disposed.splice(0)));
}

/**
 * Makes `dispose` free an output's memory. Whisper's keys and values are some 30 MB for each
 * utterance, and left to the collector they raise peak memory and cause frequent full collections.
 */
export function withPromptRelease(session: GraphSession): GraphSession {
  return {
    close: () => session.close(),
    async run(inputs, names) {
      const outputs: Record<string, Tensor> = {};
      for (const [name, { data, dims }] of Object.entries(await session.run(inputs, names))) {
        let isHeld = true;
        const dispose = () => {
          if (isHeld) release(data.buffer as ArrayBuffer);
          isHeld = false;
        };
        outputs[name] = { data, dims, dispose };
      }
      return outputs;
    },
  };
}
