import { createClient } from "@connectrpc/connect";
import { useMemo, useState } from "react";
import { RivaLanguageUnderstanding } from "../../gen/riva/proto/riva_nlp_pb.ts";
import { intentsOf, slotLabelsOf } from "../../text/domains/example.ts";
import type { SuiteCase } from "../../text/domains/suite.ts";
import { AnswerFault } from "./answer-fault.tsx";
import { useBackends } from "./backends.ts";
import { DomainPanel } from "./domain-panel.tsx";
import { useTraining } from "./fix/use-training.ts";
import type { OpenDomain } from "./open-domain.ts";
import { savedDomains, savedSuites } from "./saved-work.ts";
import { ServedLabels } from "./served-labels.tsx";
import { suggestionsFor } from "./try/suggestions.ts";
import { type Draft, TryColumn } from "./try/try-column.tsx";
import { useSaved } from "./use-saved.ts";
import type { ServedDomain } from "./use-served-domains.ts";

const NO_CASES: readonly SuiteCase[] = [];

interface WorkbenchProps {
  /** It must not change: give the component the name as its key. */
  name: string;
  isOwn: boolean;
  served: { place: string; domains: readonly ServedDomain[] };
  onOpenSample: () => void;
}

/** One domain: a sentence to try on the left, and what the domain is made of on the right. */
export function Workbench({ name, isOwn, served, onOpenSample }: WorkbenchProps) {
  const { language } = useBackends();
  const saved = useSaved(savedDomains, async () => (isOwn ? savedDomains.get(name) : undefined));
  const suite = useSaved(savedSuites, () => savedSuites.get(name));
  const examples = saved.value;
  const trained = useTraining(name, examples);
  const local = useMemo(
    () => createClient(RivaLanguageUnderstanding, trained.transport),
    [trained.transport],
  );
  const labels = useMemo(
    () => ({ intents: intentsOf(examples ?? []), slotLabels: slotLabelsOf(examples ?? []) }),
    [examples],
  );
  const [draft, setDraft] = useState<Draft>();

  if (isOwn && !examples) return <AnswerFault answer={saved} />;
  const reach = served.domains.filter((one) => name === "" || one.name === name);
  const model = trained.training.value;
  const domain: OpenDomain = isOwn
    ? { name, examples, ...labels, threshold: model?.threshold, client: local, revision: model }
    : {
        name,
        intents: reach.flatMap((one) => one.intents),
        slotLabels: [...new Set(reach.flatMap((one) => one.slotLabels))],
        threshold: name ? reach[0]?.threshold : undefined,
        client: language,
        revision: served.place === "checking" ? undefined : served.place,
      };
  const opening = { text: suggestionsFor(name)[0] ?? examples?.at(-1)?.text ?? "" };
  const edit = (change: (draft: Draft) => Draft) => setDraft((now) => change(now ?? opening));

  return (
    <div className="workbench">
      <TryColumn domain={domain} draft={draft ?? opening} onDraft={edit} />
      <div className="stack">
        <AnswerFault answer={suite} />
        <DomainPanel
          domain={domain}
          cases={suite.value ?? NO_CASES}
          trained={trained}
          labels={<ServedLabels domains={reach} onOpenSample={onOpenSample} />}
          onTry={(text) => {
            edit((now) => ({ ...now, text }));
            document.querySelector<HTMLElement>(".sentence-form input")?.focus();
          }}
        />
      </div>
    </div>
  );
}
