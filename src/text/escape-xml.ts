const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** XML has no way to write most control characters, so those become spaces. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>\uFFFE\uFFFF]|\p{Cs}|[^\P{Cc}\t\n\r]/gu, (mark) => ESCAPES[mark] ?? " ");
}

export function escapeAttribute(text: string): string {
  return escapeXml(text).replaceAll('"', "&quot;");
}
