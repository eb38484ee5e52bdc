import { ObservableValue } from "../../async/observable.ts";
import { checkFileSize } from "../../text/domains/decode-text.ts";
import { contentOf, type DomainContent, mergeContent } from "../../text/domains/domain-content.ts";
import { readDomainFile } from "../../text/domains/domain-file.ts";
import { checkDomainName, domainNameOf, isArchive } from "../../text/domains/domain-name.ts";
import { openArchive } from "../../text/domains/projects/archive.ts";
import { readProject } from "../../text/domains/projects/read-project.ts";
import type { LineMessage, Reading } from "../../text/domains/reading.ts";
import { casesOf, isSuiteFile, readSuiteFile, type SuiteCase } from "../../text/domains/suite.ts";
import { errorMessage } from "../ui/error-message.ts";
import { editDomain, pinCases, undoable } from "./edit-work.ts";
import { counted } from "./figures.ts";
import { report } from "./report.ts";
import { chosenDomain, savedDomains } from "./saved-work.ts";

/** One file, a ZIP, or all the files of a folder. */
export type Source = File | readonly File[];

/** Training data that has been read, and is in no domain yet. */
export interface Incoming {
  /** The file's or the folder's. */
  readonly sourceName: string;
  readonly reading: Reading;
  readonly passedOver: readonly string[];
}

/** An import that has the name of one of the user's domains, and waits to be told what to do. */
export const clashingImport = new ObservableValue<(Incoming & { domain: string }) | undefined>(
  undefined,
);

const nameOf = (source: Source) =>
  source instanceof File
    ? source.name
    : (source[0]?.webkitRelativePath.split("/")[0] ?? "The folder");

async function bytesOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}

const isLoneFile = (source: Source): source is File =>
  source instanceof File && !isArchive(source.name);

async function read(source: Source): Promise<Incoming> {
  const sourceName = nameOf(source);
  if (isLoneFile(source)) {
    return {
      sourceName,
      reading: readDomainFile(sourceName, await bytesOf(source)),
      passedOver: [],
    };
  }
  const files =
    source instanceof File
      ? openArchive(await bytesOf(source))
      : source.map((file) => ({
          path: file.webkitRelativePath.slice(sourceName.length + 1),
          size: file.size,
          read: () => bytesOf(file),
        }));
  return { sourceName, ...(await readProject(files)) };
}

async function reportingFaults(source: Source, action: () => Promise<void>): Promise<void> {
  report.set({ tone: "info", message: `Reading ${nameOf(source)}…` });
  try {
    await action();
  } catch (error) {
    report.set({ tone: "error", message: `${nameOf(source)}: ${errorMessage(error)}` });
  }
}

/** Adds to `domain`. Without one, the source becomes a domain of its own name, and is opened. */
export function importDomain(source: Source, domain?: string): Promise<void> {
  return reportingFaults(source, async () => {
    if (isLoneFile(source) && isSuiteFile(await bytesOf(source))) {
      const [name] = await pinFile(source, domain ?? "");
      if (domain !== undefined || name === undefined) return;
      return chosenDomain.set({ name, isOwn: (await savedDomains.keys()).includes(name) });
    }
    const incoming = await read(source);
    if (domain !== undefined) return store(incoming, domain, "add");
    const name = source instanceof File ? domainNameOf(source.name) : incoming.sourceName;
    if (!(await savedDomains.keys()).includes(name)) return store(incoming, name, "add");
    report.set(undefined);
    clashingImport.set({ ...incoming, domain: name });
  });
}

export async function store(
  incoming: Incoming,
  domain: string,
  how: "add" | "replace",
): Promise<void> {
  checkDomainName(domain);
  const { sourceName, reading, passedOver } = incoming;
  let added = reading.examples.length;
  const undo = await undoable(domain, () =>
    editDomain(domain, (before) => {
      if (how === "replace") return contentOf(reading);
      const merged = mergeContent(before, reading);
      added = merged.examples.length - before.examples.length;
      return merged;
    }),
  );
  chosenDomain.set({ name: domain, isOwn: true });
  const what = `${counted(added, "example")}${describeEntries(reading)}`;
  const done = how === "add" ? `Added ${what} to ${domain}.` : `Replaced ${domain} with ${what}.`;
  const present =
    added < reading.examples.length ? ` It had ${reading.examples.length - added} already.` : "";
  report.set({ ...reportOn(`${sourceName}: ${done}${present}`, reading), passedOver, undo });
}

function describeEntries({ entries }: DomainContent): string {
  const nouns = { synonym: "synonym", lookup: "lookup table", regex: "regular expression" };
  return Object.entries(nouns)
    .map(([kind, noun]) => ({ noun, count: entries.filter((entry) => entry.kind === kind).length }))
    .map(({ noun, count }) => (count > 0 ? `, ${counted(count, noun)}` : ""))
    .join("");
}

interface Messages {
  readonly problems: readonly LineMessage[];
  readonly notes: readonly LineMessage[];
}

function reportOn(summary: string, { problems, notes }: Messages) {
  const leftOut = problems.length > 0 ? ` Left out ${counted(problems.length, "bad row")}.` : "";
  const lines = [...problems, ...notes];
  return {
    tone: lines.length > 0 ? "warning" : "success",
    message: summary + leftOut,
    lines,
  } as const;
}

export function importSuite(file: File, domain: string): Promise<void> {
  return reportingFaults(file, async () => void (await pinFile(file, domain)));
}

async function readCases(file: File, domain: string): Promise<Messages & { cases: SuiteCase[] }> {
  if (!isArchive(file.name)) return readSuiteFile(file.name, await bytesOf(file), domain);
  const { examples, problems, notes } = (await read(file)).reading;
  return { cases: casesOf(examples, domain), problems, notes };
}

/** Returns the domains that got cases. */
async function pinFile(file: File, domain: string): Promise<string[]> {
  const suite = await readCases(file, domain);
  await pinCases(suite.cases);
  const domains = [...new Set(suite.cases.map((one) => one.domain))];
  const where = domains.map((one) => one || "the detector").join(", ");
  const pinned = counted(suite.cases.length, "sentence");
  report.set(reportOn(`${file.name}: Pinned ${pinned}${where && ` for ${where}`}.`, suite));
  return domains;
}
