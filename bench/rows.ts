import type { Row } from "./harness/row.ts";

/** By the name that `--rows` takes, in the order of the table. */
export const ROWS: Readonly<Record<string, () => Promise<{ row: Row }>>> = {};
