const TITLE_WORDS = 7;

/** A document that has no title goes by its first words. */
export function titleOf(title: string, text: string): string {
  const firstLine = text.slice(0, 200).trim().split("\n")[0];
  const opening = firstLine.split(/\s+/).slice(0, TITLE_WORDS).join(" ");
  return title.trim() || opening.replace(/[.,;:]+$/, "") || "Untitled";
}
