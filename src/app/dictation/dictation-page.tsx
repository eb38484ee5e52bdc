import { Page } from "../ui/page.tsx";

export function DictationPage() {
  return <Page title="Dictate" />;
}
