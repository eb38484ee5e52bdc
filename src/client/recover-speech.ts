import type { Backend } from "./backend.ts";
import { deliverFinals, receiptPosition, type SpeechHandlers } from "./live/deliver-finals.ts";
import { Journal, type JournalEntry, journalLock, listJournals } from "./live/journal.ts";
import { SAMPLES_PER_MS } from "./recognition.ts";

/** After a reload, the old page's lock may outlive it for a moment. */
const LOCK_PATIENCE_MS = 2_000;

export interface RecoveryOptions extends SpeechHandlers {
  readonly documentId: string;
  /** The receipt of the last final in the saved document. */
  readonly lastReceipt?: string;
  /** There is speech to recover, of this length. Not called when there is none. */
  onFound?(audioMs: number): void;
  /** Aborting leaves the rest on disk for next time. */
  readonly signal: AbortSignal;
}

/**
 * Transcribes the speech that closed or killed tabs left behind for a document, oldest first. Call
 * it when a document opens. A dictation that is running, in any tab, is left alone.
 */
export function recoverSpeech(backend: Backend, options: RecoveryOptions): Promise<void> {
  return forEachLeftover(options.documentId, async (entry) => {
    options.signal.throwIfAborted();
    const { id } = entry;
    const journal = new Journal(entry);
    const log = await journal.read(receiptPosition(options.lastReceipt, id));
    if (log.end > log.start) options.onFound?.((log.end - log.start) / SAMPLES_PER_MS);
    // The model of that day may be the very reason why this speech has no text.
    const recognition = { ...entry.options, model: undefined };
    await deliverFinals(backend, { id, log, journal }, () => recognition, options, options.signal);
  });
}

/** Deletes a document's untranscribed speech, as when the document itself is deleted. */
export function discardSpeech(documentId: string): Promise<void> {
  return forEachLeftover(documentId, (entry) => new Journal(entry).remove());
}

async function forEachLeftover(
  documentId: string,
  use: (entry: JournalEntry) => Promise<void>,
): Promise<void> {
  if (!isSecureContext) return;
  for (const { id, documentId: owner } of await listJournals()) {
    if (owner !== documentId) continue;
    const patience = AbortSignal.timeout(LOCK_PATIENCE_MS);
    await navigator.locks
      .request(journalLock(id), { signal: patience }, async () => {
        // Its last owner may have moved on while this tab waited.
        const entry = (await listJournals()).find((candidate) => candidate.id === id);
        if (entry) await use(entry);
      })
      .catch((error) => {
        if (error !== patience.reason) throw error;
      });
  }
}
