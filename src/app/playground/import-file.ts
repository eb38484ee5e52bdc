import { checkFileSize } from "../../text/domains/decode-text.ts";
import { readDomainFile } from "../../text/domains/domain-file.ts";
import { checkDomainName, domainNameOf } from "../../text/domains/domain-name.ts";
import type { LineMessage } from "../../text/domains/reading.ts";
import { isSuiteFile, readSuiteFile } from "../../text/domains/suite.ts";
import { errorMessage } from "../ui/error-message.ts";
import { addExamples, pinCases } from "./edit-work.ts";
import { counted } from "./figures.ts";
import { report } from "./report.ts";

interface Imported {
  readonly domain: string;
  readonly summary: string;
  readonly problems: readonly LineMessage[];
  readonly notes: readonly LineMessage[];
}

/** Where a file's rows go. Without a domain, they go to the one that has the file's name. */
type Destination =
  | { readonly kind: "examples"; readonly domain?: string }
  | { readonly kind: "suite"; readonly domain: string };

/** Imports a file and reports on it. Returns the domain that got its rows, if any did. */
export async function importFile(file: File, to: Destination): Promise<string | undefined> {
  try {
    checkFileSize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { domain, summary, problems, notes } =
      to.kind === "suite" || isSuiteFile(bytes)
        ? await importCases(file.name, bytes, to.domain ?? "")
        : await importExamples(file.name, bytes, to.domain ?? domainNameOf(file.name));
    const leftOut = problems.length > 0 ? ` Left out ${counted(problems.length, "bad row")}.` : "";
    report.set({
      tone: problems.length + notes.length > 0 ? "warning" : "success",
      message: `${file.name}: ${summary}${leftOut}`,
      lines: [...problems, ...notes],
    });
    return domain;
  } catch (error) {
    report.set({ tone: "error", message: `${file.name}: ${errorMessage(error)}` });
    return undefined;
  }
}

async function importExamples(name: string, bytes: Uint8Array, domain: string): Promise<Imported> {
  checkDomainName(domain);
  const { examples, problems, notes } = readDomainFile(name, bytes);
  const added = await addExamples(domain, examples);
  const present = added < examples.length ? ` It had ${examples.length - added} already.` : "";
  const summary = `Added ${counted(added, "example")} to ${domain}.${present}`;
  return { domain, summary, problems, notes };
}

async function importCases(name: string, bytes: Uint8Array, domain: string): Promise<Imported> {
  const { cases, problems, notes } = readSuiteFile(name, bytes, domain);
  await pinCases(cases);
  const domains = [...new Set(cases.map((one) => one.domain))];
  const where = domains.map((one) => one || "the detector").join(", ");
  const summary = `Pinned ${counted(cases.length, "sentence")}${where && ` for ${where}`}.`;
  return {
    domain: domains.includes(domain) ? domain : (domains[0] ?? domain),
    summary,
    problems,
    notes,
  };
}
