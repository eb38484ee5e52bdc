import { documentBackup } from "../dictation/documents/document-backup.ts";
import { dictationOptions } from "../dictation/preferences.ts";
import { replacements } from "../dictation/replacements/replacements.ts";
import { vocabulary } from "../dictation/vocabulary/vocabulary.ts";
import { savedDomains, savedSuites, servedThresholds } from "../playground/saved-work.ts";
import { theme } from "../shell/theme.ts";
import type { BackupPart } from "../storage/stored-format.ts";
import { voiceDraft } from "../voices/draft.ts";
import { favouriteVoices } from "../voices/gallery/favourites.ts";
import { pronunciations } from "../voices/pronunciations.ts";
import { savedScripts } from "../voices/scripts/script-store.ts";
import { settingsBackup } from "./settings-backup.ts";

/** Everything that a backup holds. Secrets and audio stay out. */
export const BACKUP_PARTS: readonly BackupPart[] = [
  // One line for each store or preference.
  documentBackup,
  vocabulary,
  replacements,
  dictationOptions,
  settingsBackup,
  theme,
  voiceDraft,
  pronunciations,
  favouriteVoices,
  savedScripts,
  savedDomains,
  savedSuites,
  servedThresholds,
];
