import { BackupPanel } from "../backup/backup-panel.tsx";
import { Page } from "../ui/page.tsx";
import { BackendPanel } from "./backend-panel.tsx";
import { DeviceTestPanel } from "./device-test-panel.tsx";
import { ModelsPanel } from "./models-panel.tsx";
import "./settings.css";

export function SettingsPage() {
  return (
    <Page title="Settings" width="narrow">
      <BackendPanel />
      <ModelsPanel />
      <DeviceTestPanel />
      <BackupPanel />
    </Page>
  );
}
