const BAR_CELLS = 24;
const CLEAR_LINE = "\r\x1b[2K";

/** Progress on standard error: one bar on a terminal, and a line for each tenth in a log. */
export class ProgressLine {
  #lastLogged = "";

  /** `fraction` runs from 0 to 1. Without it there is only the label. */
  show(label: string, fraction?: number, detail = ""): void {
    const { stderr } = process;
    const done = Math.min(1, fraction ?? 0);
    const cells = Math.round(done * BAR_CELLS);
    const bar = `[${"#".repeat(cells).padEnd(BAR_CELLS, "-")}] ${Math.floor(done * 100)}%`;
    const line = [label, fraction === undefined ? "" : bar, detail].filter(Boolean).join(" ");
    if (stderr.isTTY) {
      stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
      return;
    }
    const stage = `${label} ${Math.floor(done * 10)}`;
    if (stage !== this.#lastLogged) stderr.write(`${line}\n`);
    this.#lastLogged = stage;
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}
