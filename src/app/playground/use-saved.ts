import { useEffect, useRef } from "react";
import type { RecordStore } from "../storage/record-store.ts";
import { type Answer, useAnswer } from "./use-answer.ts";

/** What `read` finds in a store, through every tab's writes. An unchanged value keeps its identity. */
export function useSaved<T>(
  store: Pick<RecordStore<unknown>, "subscribe">,
  read: () => Promise<T>,
): Answer<T> {
  const last = useRef<{ value: T; json: string }>(undefined);
  const answer = useAnswer(async () => {
    const value = await read();
    const json = JSON.stringify(value);
    if (!last.current || last.current.json !== json) last.current = { value, json };
    return last.current.value;
  }, []);
  const { retry } = answer;
  useEffect(() => store.subscribe(retry), [store, retry]);
  return answer;
}
