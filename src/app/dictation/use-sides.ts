import { useState, useSyncExternalStore } from "react";
import * as v from "valibot";
import { useObservable } from "../../react/index.ts";
import { Preference } from "../storage/preference.ts";

type Side = "documents" | "insights";

export interface Sides extends Record<Side, boolean> {
  /** The window has no room beside the text, so a side panel lies over it. */
  readonly overlays: boolean;
  toggle(side: Side): void;
}

const openSides = new Preference(
  {
    name: "dictation-sides",
    version: 1,
    parse: v.parser(v.object({ documents: v.boolean(), insights: v.boolean() })),
  },
  { documents: true, insights: false },
);

const narrow = matchMedia("(max-width: 960px)");

function subscribe(onChange: () => void): () => void {
  narrow.addEventListener("change", onChange);
  return () => narrow.removeEventListener("change", onChange);
}

/** A wide window remembers its side panels. A narrow one starts with none, and shows one at a time. */
export function useSides(): Sides {
  const overlays = useSyncExternalStore(subscribe, () => narrow.matches);
  const remembered = useObservable(openSides);
  const [overlay, setOverlay] = useState<Side>();
  if (!overlays) {
    return {
      ...remembered,
      overlays,
      toggle: (side) => openSides.set({ ...remembered, [side]: !remembered[side] }),
    };
  }
  return {
    documents: overlay === "documents",
    insights: overlay === "insights",
    overlays,
    toggle: (side) => setOverlay(overlay === side ? undefined : side),
  };
}
