import { Page } from "../ui/page.tsx";

export function VoicesPage() {
  return <Page title="Voices" />;
}
