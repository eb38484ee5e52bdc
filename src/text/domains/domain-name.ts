import { DomainError } from "./example.ts";

/** Notepad adds `.txt` to a name that has an extension already. */
export const DOMAIN_FILE_EXTENSION = /(\.(ya?ml|csv|tsv|tab|jsonl|ndjson|json)(\.txt)?|\.txt)$/i;

export function domainNameOf(fileName: string): string {
  return fileName.replace(DOMAIN_FILE_EXTENSION, "").normalize("NFC").trim();
}

/** A domain's name is also its file's, so it must be one that every system can save. */
export function checkDomainName(name: string): void {
  if (/^(?![. ])[^\p{C}\\/:*?"<>|]{1,100}(?<![. ])$/u.test(name)) return;
  throw new DomainError(
    `"${name}" cannot name a domain. Use up to 100 characters, without \\ / : * ? " < > |, and with no dot or space at either end.`,
  );
}
