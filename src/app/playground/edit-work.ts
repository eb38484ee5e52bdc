import {
  checkContent,
  contentOf,
  type DomainContent,
  EMPTY_DOMAIN,
} from "../../text/domains/domain-content.ts";
import { checkDomainName } from "../../text/domains/domain-name.ts";
import { type Example, exampleKey } from "../../text/domains/example.ts";
import { renameRasaIntent } from "../../text/domains/rasa/write-yaml.ts";
import type { SuiteCase } from "../../text/domains/suite.ts";
import { savedDomains, savedSuites } from "./saved-work.ts";

// Each edit is applied to what is stored at that moment, so two tabs keep each other's changes.

/** What a case asks, as against what it expects. A suite asks each thing once. */
export function caseKey({ text, previousIntent }: SuiteCase): string {
  return JSON.stringify([text, previousIntent ?? ""]);
}

/** Makes the domain if need be. */
export function editDomain(
  domain: string,
  edit: (content: DomainContent) => DomainContent,
): Promise<void> {
  return savedDomains.update(domain, (content = EMPTY_DOMAIN) => {
    const edited = contentOf(edit(content));
    checkContent(edited);
    return edited;
  });
}

function editExamples(domain: string, edit: (examples: readonly Example[]) => readonly Example[]) {
  return editDomain(domain, (content) => ({ ...content, examples: edit(content.examples) }));
}

/** Runs a change to a domain and its suite, and returns the way to put both back. */
export async function undoable(
  domain: string,
  change: () => Promise<void>,
): Promise<() => Promise<void>> {
  const snapshot = () => Promise.all([savedDomains.get(domain), savedSuites.get(domain)]);
  const [content, cases] = await snapshot();
  await change();
  const changed = JSON.stringify(await snapshot());
  return async () => {
    if (JSON.stringify(await snapshot()) !== changed) {
      throw new Error(`${domain} has changed since, and undoing would lose that change too.`);
    }
    await savedDomains.update(domain, () => content);
    await savedSuites.update(domain, () => cases);
  };
}

/** Makes the domain if need be, and adds at its top what it lacks. Returns how many that was. */
export async function addExamples(domain: string, added: readonly Example[]): Promise<number> {
  let count = 0;
  await editExamples(domain, (examples) => {
    const present = new Set(examples.map(exampleKey));
    const missing = added.filter((example) => !present.has(exampleKey(example)));
    count = missing.length;
    return [...missing, ...examples];
  });
  return count;
}

/** Adds an example in place of any with the same text, which would contradict it. */
export function teach(domain: string, example: Example): Promise<void> {
  const text = example.text.toLowerCase();
  return editExamples(domain, (examples) => [
    example,
    ...examples.filter((other) => other.text.toLowerCase() !== text),
  ]);
}

/** Without a replacement, the example is removed. */
export function replaceExample(domain: string, old: Example, replacement?: Example): Promise<void> {
  const key = exampleKey(old);
  return editExamples(domain, (examples) => {
    const index = examples.findIndex((one) => one.text === old.text && exampleKey(one) === key);
    const added = replacement ? [replacement] : [];
    return index < 0 ? [...added, ...examples] : examples.toSpliced(index, 1, ...added);
  });
}

/** The name of another intent merges the two. */
export async function renameIntent(domain: string, from: string, to: string): Promise<void> {
  const renamed = (intent: string) => (intent === from ? to : intent);
  await editDomain(domain, (content) => ({
    ...content,
    examples: content.examples.map((one) => ({ ...one, intent: renamed(one.intent) })),
    rasaFiles: content.rasaFiles.map((file) => renameRasaIntent(file, from, to)),
  }));
  await savedSuites.update(domain, (cases) =>
    cases?.map((one) => ({
      ...one,
      intent: renamed(one.intent),
      previousIntent: one.previousIntent && renamed(one.previousIntent),
    })),
  );
}

/** Cases that expect the intent stay in the suite, where they now fail. */
export function deleteIntent(domain: string, intent: string): Promise<void> {
  return editExamples(domain, (examples) => examples.filter((one) => one.intent !== intent));
}

/** Copies the domain and its suite under a new name. */
export async function copyDomain(from: string, to: string): Promise<void> {
  await createDomain(to, await savedDomains.get(from));
  await pinCases(((await savedSuites.get(from)) ?? []).map((one) => ({ ...one, domain: to })));
}

export async function requireFreeName(name: string): Promise<void> {
  checkDomainName(name);
  if (await savedDomains.get(name)) throw new Error(`You already have a domain named ${name}.`);
}

export async function createDomain(name: string, content = EMPTY_DOMAIN): Promise<void> {
  await requireFreeName(name);
  await editDomain(name, () => content);
}

export async function deleteDomain(domain: string): Promise<void> {
  await savedDomains.delete(domain);
  await savedSuites.delete(domain);
}

/** Adds each case to its domain's suite, in place of one that asks the same. */
export async function pinCases(pinned: readonly SuiteCase[]): Promise<void> {
  for (const domain of new Set(pinned.map((one) => one.domain))) {
    await savedSuites.update(domain, (cases = []) => {
      const all = [...cases, ...pinned.filter((one) => one.domain === domain)];
      return [...new Map(all.map((one) => [caseKey(one), one])).values()];
    });
  }
}

export function unpinCase(unpinned: SuiteCase): Promise<void> {
  return savedSuites.update(unpinned.domain, (cases) =>
    cases?.filter((one) => caseKey(one) !== caseKey(unpinned)),
  );
}
