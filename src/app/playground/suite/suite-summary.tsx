import { Badge } from "../../ui/badge.tsx";
import { type CaseResult, countOf } from "./suite-run.ts";

export function SuiteSummary({ results }: { results: readonly CaseResult[] }) {
  const [passing, fixed, broke] = [
    countOf(results, "passes", "fixed"),
    countOf(results, "fixed"),
    countOf(results, "broke"),
  ];
  if (results.length === 0 || countOf(results, "waiting") > 0) return null;
  return (
    <>
      <Badge tone={passing === results.length ? "success" : "warning"}>
        Suite: {passing} of {results.length} pass
      </Badge>
      {fixed > 0 && <Badge tone="success">{fixed} fixed</Badge>}
      {broke > 0 && <Badge tone="error">{broke} broke</Badge>}
      {fixed > 0 && broke === 0 && <Badge>nothing broke</Badge>}
    </>
  );
}
