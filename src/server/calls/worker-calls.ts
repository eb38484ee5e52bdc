import type {
  DescMessage,
  DescMethodStreaming,
  DescMethodUnary,
  MessageShape,
} from "@bufbuild/protobuf";
import type { WorkerPool } from "../inference/worker-pool.ts";

export async function unaryInWorker<I extends DescMessage, O extends DescMessage>(
  pool: WorkerPool,
  method: DescMethodUnary<I, O>,
  request: MessageShape<I>,
  signal: AbortSignal,
): Promise<MessageShape<O>> {
  const worker = pool.leastBusy();
  worker.openCalls++;
  try {
    return (await worker.transport.unary(method, signal, undefined, undefined, request)).message;
  } finally {
    worker.openCalls--;
  }
}

export async function* streamInWorker<I extends DescMessage, O extends DescMessage>(
  pool: WorkerPool,
  method: DescMethodStreaming<I, O>,
  requests: AsyncIterable<MessageShape<I>>,
  signal: AbortSignal,
): AsyncGenerator<MessageShape<O>> {
  const worker = pool.leastBusy();
  worker.openCalls++;
  try {
    yield* (await worker.transport.stream(method, signal, undefined, undefined, requests)).message;
  } finally {
    worker.openCalls--;
  }
}
