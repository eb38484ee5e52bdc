import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { IconButton } from "../ui/button.tsx";
import type { Sides } from "./use-sides.ts";

interface SidePanelProps {
  side: "documents" | "insights";
  title: string;
  sides: Sides;
  children: ReactNode;
}

export function SidePanel({ side, title, sides, children }: SidePanelProps) {
  const panel = useRef<HTMLElement>(null);
  const { overlays } = sides;
  // Over the text, it takes the focus and gives it back.
  useEffect(() => {
    if (!overlays) return;
    const opener = document.activeElement as HTMLElement | null;
    panel.current?.querySelector("button")?.focus();
    return () => opener?.focus();
  }, [overlays]);

  const close = () => sides.toggle(side);
  return (
    <section
      ref={panel}
      className="side"
      data-side={side}
      data-overlay={overlays}
      aria-label={title}
      onKeyDown={({ key }) => overlays && key === "Escape" && close()}
    >
      {(overlays || side === "insights") && (
        <div className="side-head">
          <h2>{title}</h2>
          <IconButton icon={X} label={`Close ${title.toLowerCase()}`} onClick={close} />
        </div>
      )}
      {children}
    </section>
  );
}
