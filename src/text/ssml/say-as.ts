export function sayAs(text: string, interpretAs: string, _format?: string): string {
  return interpretAs === "characters" ? [...text].join(" ") : text;
}
