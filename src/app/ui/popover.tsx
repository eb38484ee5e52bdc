import { type ReactNode, useId, useLayoutEffect, useRef, useState } from "react";
import { placeNear } from "./place-near.ts";
import "./overlay.css";

interface PopoverProps {
  label: string;
  /** Draws the button that opens it, which spreads the props that it is given. */
  trigger: (props: { popoverTarget: string; "aria-haspopup": "dialog" }) => ReactNode;
  /** Rendered only while open. */
  children: ReactNode | ((close: () => void) => ReactNode);
  className?: string;
}

/** A small panel beside its button. Escape, or a press outside, closes it. */
export function Popover({ label, trigger, children, className = "" }: PopoverProps) {
  const id = useId();
  const ref = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);

  useLayoutEffect(() => {
    const panel = ref.current;
    const button = document.querySelector(`[popovertarget="${id}"]`);
    if (!open || !panel || !button) return;
    const place = () => placeNear(panel, button.getBoundingClientRect());
    const observer = new ResizeObserver(place);
    observer.observe(panel);
    observer.observe(document.body);
    place();
    return () => observer.disconnect();
  }, [open, id]);

  const close = () => ref.current?.hidePopover();
  return (
    <>
      {trigger({ popoverTarget: id, "aria-haspopup": "dialog" })}
      <div
        ref={ref}
        id={id}
        popover="auto"
        role="dialog"
        aria-label={label}
        className={`popover ${className}`}
        onToggle={(event) => event.target === ref.current && setOpen(event.newState === "open")}
      >
        {open && (typeof children === "function" ? children(close) : children)}
      </div>
    </>
  );
}
