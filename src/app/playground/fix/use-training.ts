import { Code, ConnectError, type Transport } from "@connectrpc/connect";
import { useMemo, useState } from "react";
import type { Progress } from "../../../gen/rivulet/nlu/v1/domain_trainer_pb.ts";
import type { Example } from "../../../text/domains/example.ts";
import { useBackend } from "../../engine/use-backend.ts";
import { useBackends } from "../backends.ts";
import { useAnswer } from "../use-answer.ts";

/** Keeps the browser's engine trained on a domain's examples as they are now. */
export function useTraining(domain: string, examples: readonly Example[] | undefined) {
  const { localTransport } = useBackend();
  const { trainer } = useBackends();
  const [progress, setProgress] = useState<Progress>();
  const training = useAnswer(
    examples?.length
      ? async (signal) => {
          setProgress(undefined);
          const startMs = performance.now();
          let threshold = 0;
          const request = { domain, examples: examples.map(toMessage) };
          for await (const response of trainer.trainDomain(request, { signal })) {
            setProgress(response.progress);
            threshold = response.threshold;
          }
          return { threshold, elapsedMs: performance.now() - startMs };
        }
      : undefined,
    [trainer, domain, examples],
  );
  const { retry } = training;
  const transport = useMemo(() => noticingLoss(localTransport, retry), [localTransport, retry]);
  return { training, progress, transport };
}

export function toMessage({ text, intent, slots }: Example) {
  return { text, intent, slots: [...slots] };
}

/** A worker that replaces a crashed one has no domains, and says that this one is unknown. */
function noticingLoss(transport: Transport, onLost: () => void): Transport {
  return {
    stream: (...call) => transport.stream(...call),
    unary: (...call) =>
      transport.unary(...call).catch((error) => {
        const { code, rawMessage } = ConnectError.from(error);
        if (code === Code.InvalidArgument && /^options\.domain .* is not served/.test(rawMessage))
          onLost();
        throw error;
      }),
  };
}
