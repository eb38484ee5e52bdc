export { ObservableValue as Watched } from "../../client/observable.ts";
