import { type ReactNode, useId } from "react";
import "./layout.css";

interface PanelProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children?: ReactNode;
}

/** A titled region of a page. Its children stack. */
export function Panel({ title, description, actions, className = "", children }: PanelProps) {
  const id = useId();
  return (
    <section className={`panel stack ${className}`} aria-labelledby={id}>
      <div className="panel-head">
        <div>
          <h2 id={id}>{title}</h2>
          {description && <p className="muted">{description}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
