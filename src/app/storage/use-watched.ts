export { useObservable as useWatched } from "../engine/use-backend.ts";
