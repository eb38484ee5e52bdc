import { useMemo } from "react";
import type { Example } from "../../../text/domains/example.ts";
import { Badge } from "../../ui/badge.tsx";
import { MarkedSentence } from "../marked-sentence.tsx";
import { PagedList } from "../paged-list.tsx";
import { findWarnings } from "./warnings.ts";

const SHOWN_REPEATS = 5;

interface WarningListProps {
  examples: readonly Example[];
  onEdit: (example: Example) => void;
}

export function WarningList({ examples, onEdit }: WarningListProps) {
  const warnings = useMemo(() => findWarnings(examples), [examples]);
  return (
    <>
      <h3>Warnings</h3>
      {warnings.length === 0 && <p className="muted">No duplicates, and no conflicting labels.</p>}
      <PagedList label="Warnings" items={warnings}>
        {({ kind, message, examples: repeats }) => (
          <>
            <div className="warning">
              {message}
              {repeats.slice(0, SHOWN_REPEATS).map((example, index) => (
                <button
                  // biome-ignore lint/suspicious/noArrayIndexKey: duplicates have nothing else to tell them apart
                  key={index}
                  type="button"
                  className="text-link"
                  title="Edit"
                  onClick={() => onEdit(example)}
                >
                  <MarkedSentence text={example.text} slots={example.slots} />{" "}
                  <Badge>{example.intent}</Badge>
                </button>
              ))}
            </div>
            <Badge tone={kind === "Conflict" ? "error" : "warning"}>{kind}</Badge>
          </>
        )}
      </PagedList>
    </>
  );
}
