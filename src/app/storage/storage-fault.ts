import { ObservableValue } from "../../async/observable.ts";

/** Why a preference could not be read or saved. The shell shows it on every page. */
export const storageFault = new ObservableValue<unknown>(undefined);
