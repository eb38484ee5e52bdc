import { Notice } from "../ui/notice.tsx";

/** Things that were left out or guessed, in a box that scrolls when there are many. */
export function Notes({ notes }: { notes: readonly string[] }) {
  return (
    <Notice tone="warning">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <ul className="notes" aria-label="Notes" tabIndex={0}>
        {[...new Set(notes)].map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </Notice>
  );
}
