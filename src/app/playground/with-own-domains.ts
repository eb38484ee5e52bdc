import { CONTESTED_SHARE, claimOf } from "../../text/domains/routing.ts";
import { scoredOutcomeOf } from "../../text/domains/verdict.ts";
import { intentModelOf, type LanguageClient } from "./open-domain.ts";

/** The detector's answers that any claim of a user's domain beats. */
const CATCH_ALLS = ["", "assistant"];

/**
 * The backend's detector, with the user's domains in the running. They answer in the browser, and
 * win by the rule that a server uses for its own `--domains`.
 */
export function withOwnDomains(
  backend: LanguageClient,
  browser: LanguageClient,
  own: readonly { name: string; threshold: number }[],
): LanguageClient {
  return {
    ...backend,
    classifyText(request, options) {
      const isOwn = own.some(({ name }) => intentModelOf(name) === request.model?.modelName);
      return (isOwn ? browser : backend).classifyText(request, options);
    },
    async analyzeIntent(request, options) {
      let best = await backend.analyzeIntent(request, options);
      if (request.options?.domain) return best;
      const detected = scoredOutcomeOf(best).domain;
      const isRival = !CATCH_ALLS.includes(detected) && !own.some(({ name }) => name === detected);
      let bestClaim = isRival ? CONTESTED_SHARE * (best.domain?.score ?? 0) : 0;
      for (const { name, threshold } of own) {
        const named = {
          query: request.query,
          options: { domain: name, context: request.options?.context },
        };
        const response = await browser.analyzeIntent(named, options);
        const { className = "", score = 0 } = response.intent ?? {};
        const claim = claimOf(className, score, threshold);
        if (claim > bestClaim) [best, bestClaim] = [response, claim];
      }
      return best;
    },
  };
}
