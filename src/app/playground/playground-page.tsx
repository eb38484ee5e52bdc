import { useState } from "react";
import { useObservable } from "../../react/index.ts";
import { contentOf } from "../../text/domains/domain-content.ts";
import { readDomainFile } from "../../text/domains/domain-file.ts";
import { Page } from "../ui/page.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { AnswerFault } from "./answer-fault.tsx";
import { CallsTab } from "./calls/calls-tab.tsx";
import { DomainPicker } from "./domain-picker.tsx";
import { act } from "./report.ts";
import { ReportNotice } from "./report-notice.tsx";
import sample from "./sample-domain.yml?raw";
import { chosenDomain, savedDomains } from "./saved-work.ts";
import { useSaved } from "./use-saved.ts";
import { useServedDomains } from "./use-served-domains.ts";
import { Workbench } from "./workbench.tsx";
import "./playground.css";
import "./charts.css";

const SAMPLE_NAME = "coffee";
const TABS = [
  { value: "intents", label: "Intents and slots" },
  { value: "calls", label: "All calls" },
];

async function openSample() {
  const reading = readDomainFile("sample.yml", new TextEncoder().encode(sample));
  await savedDomains.update(SAMPLE_NAME, (edited) => edited ?? contentOf(reading));
  chosenDomain.set({ name: SAMPLE_NAME, isOwn: true });
}

export function PlaygroundPage() {
  const [tab, setTab] = useState("intents");
  const served = useServedDomains();
  const own = useSaved(savedDomains, () => savedDomains.keys());
  const ownNames = own.value ?? [];
  const wanted = useObservable(chosenDomain);
  const isGone = wanted.isOwn && !own.isPending && !ownNames.includes(wanted.name);
  const chosen = isGone ? { name: "", isOwn: false } : wanted;
  // The browser's engine also lists those of the user's domains that it has trained.
  const servedNames = served.domains
    .map((domain) => domain.name)
    .filter((name) => served.place !== "device" || !ownNames.includes(name));

  return (
    <Page
      title="Playground"
      description="See what a sentence is taken to mean, find out why, and fix it with an example."
      actions={
        tab === "intents" && (
          <DomainPicker chosen={chosen} servedNames={servedNames} ownNames={ownNames} />
        )
      }
    >
      <AnswerFault answer={own} />
      <Tabs label="Playground" value={tab} tabs={TABS} onChange={setTab}>
        <div hidden={tab !== "intents"}>
          <Workbench
            key={`${chosen.isOwn} ${chosen.name}`}
            {...chosen}
            served={{
              ...served,
              domains: served.domains.filter(({ name }) => servedNames.includes(name)),
            }}
            onOpenSample={() => act(openSample)}
          />
        </div>
        {tab === "calls" && <CallsTab models={served.models} />}
      </Tabs>
      <ReportNotice />
    </Page>
  );
}
