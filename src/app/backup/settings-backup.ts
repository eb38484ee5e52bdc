import * as v from "valibot";
import { pageSettings } from "../backend/page-client.ts";
import { parseBackendChoice } from "../settings/settings-store.ts";
import { type BackupPart, readVersioned, writeVersioned } from "../storage/stored-format.ts";

/** The token is a secret, and the faster runtime is a fact about one device, so both stay out. */
const Portable = v.object({
  engine: v.pipe(
    v.string(),
    v.transform(parseBackendChoice),
    v.check((engine) => engine !== undefined, "unknown engine"),
  ),
  serverAddress: v.string(),
  model: v.string(),
});
const FORMAT = { name: "settings", version: 1, parse: v.parser(Portable) };

export const settingsBackup: BackupPart = {
  name: FORMAT.name,

  async backUp() {
    const { engine, serverAddress, model } = pageSettings().get();
    return writeVersioned(FORMAT, { engine, serverAddress, model });
  },

  prepareRestore(data) {
    const restored = readVersioned(FORMAT, data);
    return async () => {
      const settings = pageSettings();
      const { serverAddress, token } = settings.get();
      // A token must not follow the settings to another server.
      settings.update({
        ...restored,
        token: restored.serverAddress === serverAddress ? token : "",
      });
    };
  },
};
