import { Download, Upload } from "lucide-react";
import { useState } from "react";
import { type SuiteCase, writeSuiteFile } from "../../../text/domains/suite.ts";
import { Button } from "../../ui/button.tsx";
import { downloadFile } from "../../ui/download-file.ts";
import { FileButton } from "../../ui/file-button.tsx";
import { Progress } from "../../ui/progress.tsx";
import { AnswerFault } from "../answer-fault.tsx";
import { importSuite } from "../import-work.ts";
import type { LanguageClient, OpenDomain } from "../open-domain.ts";
import { PagedList } from "../paged-list.tsx";
import { CaseDialog } from "./case-dialog.tsx";
import { CaseRow, exampleOf } from "./case-row.tsx";
import { CompareForm } from "./compare-form.tsx";
import { type CaseResult, countOf, resultsOf } from "./suite-run.ts";
import { useSuiteRun } from "./use-suite-run.ts";

const NO_CASES: readonly SuiteCase[] = [];

interface SuiteTabProps {
  domain: OpenDomain;
  cases: readonly SuiteCase[];
  results: readonly CaseResult[];
  onTry: (text: string) => void;
}

export function SuiteTab({ domain, cases, results, onTry }: SuiteTabProps) {
  const [edited, setEdited] = useState<SuiteCase>();
  // Only the cases that were there at the press are sent, and never a later one unasked.
  const [sent, setSent] = useState<{ client: LanguageClient; cases: readonly SuiteCase[] }>();
  const other = useSuiteRun(
    sent?.cases ?? NO_CASES,
    sent && { client: sent.client, revision: sent },
  );
  const otherRun = other.answer.value && { ...other.answer.value, earlier: new Map() };
  const otherResults = otherRun ? resultsOf(cases, otherRun, domain.thresholdOf) : [];
  const otherByCase = new Map(otherResults.map((result) => [result.pinned, result]));
  const save = () =>
    downloadFile(
      `${domain.name || "detector"}.suite.json`,
      writeSuiteFile(cases),
      "application/json",
    );

  return (
    <div className="stack">
      <div className="row controls">
        <p className="muted">Runs after every retraining.</p>
        <FileButton icon={Upload} onFile={(file) => importSuite(file, domain.name)}>
          Import suite
        </FileButton>
        <Button icon={Download} disabled={cases.length === 0} onClick={save}>
          Export suite
        </Button>
      </div>
      {cases.length === 0 ? (
        <p className="muted empty">
          Try a sentence, then press “Pin to suite”. <code>rivulet nlu test</code> runs the exported
          suite in your CI.
        </p>
      ) : (
        <CompareForm onCompare={(client) => setSent({ client, cases })} />
      )}
      {other.answer.isPending && (
        <Progress label="Asking the other backend" value={other.done / cases.length} />
      )}
      <AnswerFault answer={other.answer} />
      {otherRun && (
        <p role="status">
          The other backend passes {countOf(otherResults, "passes")} of {cases.length}.
        </p>
      )}
      <PagedList label="Pinned sentences" items={results}>
        {(result) => (
          <CaseRow
            result={result}
            other={otherByCase.get(result.pinned)}
            canTeach={domain.examples !== undefined}
            onTry={onTry}
            onEdit={setEdited}
          />
        )}
      </PagedList>
      {edited && (
        <CaseDialog
          domain={domain}
          initial={{ ...exampleOf(edited), previousIntent: edited.previousIntent }}
          replaces={edited}
          onClose={() => setEdited(undefined)}
        />
      )}
    </div>
  );
}
