import { DOMAIN_LIMITS, DomainError, type Example, tidyExample } from "./example.ts";

export interface LineMessage {
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

/** What a file gave, gathered row by row so that one bad row hides neither the good nor the bad. */
export class Reading {
  readonly examples: Example[] = [];
  /** Rows that were left out. */
  readonly problems: LineMessage[] = [];
  /** What was assumed or ignored. */
  readonly notes: LineMessage[] = [];

  /** `line` may be a function where it is costly to find. */
  addRow(line: number | (() => number), read: () => Example): void {
    if (this.examples.length + this.problems.length >= DOMAIN_LIMITS.examples) {
      throw new DomainError(`The file has more than the limit of ${DOMAIN_LIMITS.examples} rows.`);
    }
    try {
      this.examples.push(tidyExample(read()));
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      const { message } = error;
      this.problems.push({ line: typeof line === "number" ? line : line(), message });
    }
  }
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
