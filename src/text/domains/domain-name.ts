import { DomainError } from "./example.ts";

/** Notepad adds `.txt` to a name that has an extension already. */
export const DOMAIN_FILE_EXTENSION = /(\.(ya?ml|md|csv|tsv|tab|jsonl|ndjson|json)(\.txt)?|\.txt)$/i;

const ARCHIVE_EXTENSION = /\.zip$/i;

export const isArchive = (fileName: string) => ARCHIVE_EXTENSION.test(fileName);

export function domainNameOf(fileName: string): string {
  return fileName
    .replace(isArchive(fileName) ? ARCHIVE_EXTENSION : DOMAIN_FILE_EXTENSION, "")
    .normalize("NFC")
    .trim();
}

/** A domain's name is also its file's, so it must be one that every system can save. */
export function checkDomainName(name: string): void {
  if (/^(?![. ])[^\p{C}\\/:*?"<>|]{1,100}(?<![. ])$/u.test(name)) return;
  throw new DomainError(
    `"${name}" cannot name a domain. Use up to 100 characters, without \\ / : * ? " < > |, and with no dot or space at either end.`,
  );
}
