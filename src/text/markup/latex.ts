/** LaTeX's commands as the signs and words that plain text would have. Others keep their name. */
// biome-ignore format: a table
const COMMANDS: Readonly<Record<string, string>> = {
  times: "times", cdot: "times", div: "÷", pm: "±", le: "≤", leq: "≤", ge: "≥", geq: "≥", ne: "≠",
  neq: "≠", approx: "≈", lt: "<", gt: ">", to: "→", rightarrow: "→", infty: "∞", sqrt: "√", sum: "∑",
  int: "∫", ldots: "…", dots: "…", cdots: "…", sin: "sine", cos: "cosine", tan: "tangent",
  left: "", right: "", text: "", mathrm: "", mathbf: "", textbf: "", boxed: "", quad: "",
};

/** A formula as plain text, which the rules for numbers and signs then read. */
export function latexToText(formula: string): string {
  return formula
    .replace(/\^\{?\\circ\}?/g, "°")
    .replace(/\\[dt]?frac\{(\d+)\}\{(\d+)\}/g, " $1/$2 ")
    .replace(/\\[dt]?frac\{((?:[^{}]|\{[^{}]*\})*)\}/g, " $1 over ")
    .replace(
      /\\([a-zA-Z]+)/g,
      (_, name) => ` ${Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : name} `,
    )
    .replace(/\^\{(-?\w+)\}/g, "^$1")
    .replace(/ *\^\{/g, " to the power of ")
    .replace(/(?<=[\w)}] ?)-(?= ?[\w(])/g, " minus ")
    .replace(/\\[,;:! \\]|[{}_&]|\\/g, " ")
    .replace(/ +(?=\^)/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
