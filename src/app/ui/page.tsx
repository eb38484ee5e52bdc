import type { ReactNode } from "react";
import "./layout.css";

interface PageProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  width?: "narrow" | "wide";
  children?: ReactNode;
}

export function Page({ title, description, actions, width = "wide", children }: PageProps) {
  return (
    <div className="page" data-width={width}>
      <div className="page-head">
        <div>
          <h1>{title}</h1>
          {description && <p className="muted">{description}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </div>
  );
}
