import { type ReactNode, useState } from "react";
import { Button } from "../ui/button.tsx";

const PAGE_ROWS = 50;

interface PagedListProps<T> {
  label: string;
  items: readonly T[];
  children: (item: T) => ReactNode;
}

/** A list that draws only its first rows until more are asked for. Rows keep no state. */
export function PagedList<T>({ label, items, children }: PagedListProps<T>) {
  const [shown, setShown] = useState(PAGE_ROWS);
  return (
    <>
      <ul className="sentence-list" aria-label={label}>
        {items.slice(0, shown).map((item, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: rows may be identical, and focus stays in place when one goes
          <li key={index}>{children(item)}</li>
        ))}
      </ul>
      {items.length > shown && (
        <Button variant="quiet" onClick={() => setShown(shown + 4 * PAGE_ROWS)}>
          Show more ({(items.length - shown).toLocaleString("en-US")} left)
        </Button>
      )}
    </>
  );
}
