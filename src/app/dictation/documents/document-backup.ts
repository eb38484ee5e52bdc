import { type BackupPart, readRecords, writeVersioned } from "../../storage/stored-format.ts";
import { createState } from "../editor/create-state.ts";
import { packWords, unpackWords, WHOLE_FORMAT } from "./document-format.ts";
import {
  addDocument,
  journals,
  loadDocument,
  newDocumentId,
  type SavedDocument,
} from "./document-store.ts";
import { titleOf } from "./title.ts";

async function loadAll(): Promise<Map<string, SavedDocument>> {
  const documents = new Map<string, SavedDocument>();
  for (const id of await journals.keys()) {
    const saved = await loadDocument(id);
    if (saved) documents.set(id, saved);
  }
  return documents;
}

/** Restoring never overwrites a document: one that differs from the backup's gets a copy beside it. */
export const documentBackup: BackupPart = {
  name: WHOLE_FORMAT.name,

  async backUp() {
    const records = [...(await loadAll())].map(([id, { details, text, words }]) => [
      id,
      writeVersioned(WHOLE_FORMAT, { ...details, text, words: packWords(words) }),
    ]);
    return Object.fromEntries(records);
  },

  prepareRestore(data) {
    const records = readRecords(WHOLE_FORMAT, data);
    return async () => {
      const present = [...(await loadAll()).values()];
      for (const [, { text, words, ...details }] of records) {
        const kin = present.filter((saved) => saved.details.createdAt === details.createdAt);
        if (kin.some((saved) => saved.text === text)) continue;
        const title = kin.length > 0 ? `${titleOf(details.title, text)} (restored)` : details.title;
        // A new id, since some tab may still hold a deleted document open under the old one.
        await addDocument(
          newDocumentId(),
          { ...details, title },
          createState({ text, words: unpackWords(words) }),
          1,
        );
      }
    };
  },
};
