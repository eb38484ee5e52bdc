import type { ReactNode } from "react";
import "./feedback.css";

interface BadgeProps {
  tone?: "neutral" | "info" | "success" | "warning" | "error";
  /** From `hueOf`, in place of a tone. */
  hue?: number;
  children: ReactNode;
}

export function Badge({ tone = "neutral", hue, children }: BadgeProps) {
  return (
    <span className="badge" data-tone={tone} data-hue={hue}>
      {children}
    </span>
  );
}
