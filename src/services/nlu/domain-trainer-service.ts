import type { ServiceImpl } from "@connectrpc/connect";
import type { Engine } from "../../engine/engine.ts";
import { DomainTrainer, type Training } from "../../engine/nlp/domains/domain-trainer.ts";
import { THRESHOLD } from "../../engine/nlp/domains/scope.ts";
import { checkUserDomainName, UserDomain } from "../../engine/nlp/domains/user-domain.ts";
import type { UserDomains } from "../../engine/nlp/intents/domain.ts";
import { beginWork } from "../../engine/scheduler.ts";
import type { DomainTrainer as Service } from "../../gen/rivulet/nlu/v1/domain_trainer_pb.ts";
import { tidyExample } from "../../text/domains/example.ts";
import { invalidArgument, streamHandler, unaryHandler } from "../status-errors.ts";

/**
 * Changes `domains` for whoever calls, and spends minutes of CPU on request. So only the browser's
 * worker registers it, where the one caller is the page that started the worker.
 */
export function domainTrainerService(
  engine: Engine,
  domains: UserDomains,
): ServiceImpl<typeof Service> {
  const trainer = new DomainTrainer(engine);
  return {
    trainDomain: streamHandler(async function* ({ domain, examples }, { signal }) {
      checkUserDomainName(domain);
      const model = yield* reporting(trainer.train(examples.map(tidyExample), signal));
      // A run that was given up must not replace the one that took its place.
      signal.throwIfAborted();
      domains.set(domain, new UserDomain(domain, model));
      yield { progress: { stage: "learning", fraction: 1 }, threshold: THRESHOLD };
    }),

    removeDomain({ domain }) {
      domains.delete(domain);
      return {};
    },

    findNearestExamples: unaryHandler(async ({ domain: name, text, count }, { signal }) => {
      const domain = domains.get(name);
      if (!(domain instanceof UserDomain)) {
        throw invalidArgument(`The domain "${name}" has not been trained in this browser.`);
      }
      const nearest = await domain.nearestExamples(engine, text, beginWork("urgent", signal));
      return {
        neighbours: nearest.slice(0, count).map(({ example, similarity }) => ({
          example: { ...example, slots: [...example.slots] },
          similarity,
        })),
      };
    }),

    crossValidate: streamHandler(async function* ({ examples }, { signal }) {
      const predictions = yield* reporting(
        trainer.crossValidate(examples.map(tidyExample), signal),
      );
      yield { predictions, threshold: THRESHOLD };
    }),
  };
}

async function* reporting<T>(training: Training<T>) {
  for (let step = await training.next(); ; step = await training.next()) {
    if (step.done) return step.value;
    yield { progress: step.value };
  }
}
