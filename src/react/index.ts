/**
 * `rivulet/react`: hooks over `rivulet/client`.
 *
 * @module
 */

export { useObservable } from "./use-observable.ts";
