import { Component, type ReactNode } from "react";
import { Button } from "../ui/button.tsx";
import { errorMessage } from "../ui/error-message.ts";
import { Notice } from "../ui/notice.tsx";
import { Page } from "../ui/page.tsx";

/** Keeps the other pages in reach when one cannot be fetched or drawn. */
export class PageBoundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { fault: errorMessage(error) };
  }

  override render() {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <Page title="This page could not open" width="narrow">
        <Notice tone="error" actions={<Button onClick={() => location.reload()}>Reload</Button>}>
          {this.state.fault} Check your connection, then reload. Your saved work is untouched.
        </Notice>
      </Page>
    );
  }
}
