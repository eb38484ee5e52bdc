import { ObservableValue } from "../../async/observable.ts";
import type { LineMessage } from "../../text/domains/reading.ts";
import { errorMessage } from "../ui/error-message.ts";

export interface Report {
  readonly tone: "info" | "success" | "warning" | "error";
  readonly message: string;
  readonly lines?: readonly LineMessage[];
  /** The files of a project that gave nothing. */
  readonly passedOver?: readonly string[];
  readonly undo?: () => Promise<unknown>;
}

/** What came of the user's last action. The page shows it until the next. */
export const report = new ObservableValue<Report | undefined>(undefined);

/** Runs an action, and reports its failure, or else `success`. */
export async function act(action: () => Promise<unknown>, success?: Report): Promise<void> {
  report.set(undefined);
  try {
    await action();
    if (success) report.set(success);
  } catch (error) {
    report.set({ tone: "error", message: errorMessage(error) });
  }
}
