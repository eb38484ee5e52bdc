const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";

function canonical(written: string, kind: string): string {
  let text = written.toLowerCase().trim();
  if (kind === "time") text = text.replace(/\b0(?=\d:)/g, "").replace(/:00\b/g, "");
  if (kind === "date") {
    text = text.replace(new RegExp(`(?:the )?(\\d+)(?:st|nd|rd|th) of (?=${MONTH})`), "$1 ");
  }
  if (kind === "measure") {
    text = text
      .replace(/ hours?$/, " h")
      .replace(/ minutes?$/, " min")
      .replace(/ seconds?$/, " s");
  }
  if (kind === "telephone") text = text.replace(/(?<=\d)[ -](?=\d)/g, "");
  // A space counts only between two letters or between two digits.
  return text.replace(/(?<![a-z\d]) | (?![a-z\d])|(?<=[a-z]) (?=\d)|(?<=\d) (?=[a-z])/g, "");
}

/**
 * Whether two written forms hold the same value. Only these differences are let through:
 * letter case; a space beside a symbol or between a number and a word; a time's leading zero and
 * ":00"; "the 4th of" for a day; hours, minutes and seconds for their symbols; and how a telephone
 * number's digits are grouped. It shares no code with the grammars that it judges.
 */
export function sameWrittenValue(actual: string, expected: string, kind: string): boolean {
  return canonical(actual, kind) === canonical(expected, kind);
}
