import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { AudioLog } from "../recognition/audio-log.ts";
import { BYTES_PER_SAMPLE, type RecognitionOptions } from "../recognition/recognition.ts";

const VERSION = 1;

export interface JournalEntry {
  readonly id: string;
  readonly documentId: string;
  readonly startedAt: number;
  readonly options: RecognitionOptions;
  /** The text of all audio before this position has been saved. */
  readonly saved: number;
}

interface Schema extends DBSchema {
  dictations: { key: string; value: JournalEntry };
  /** 16-bit audio, by its dictation and the position at which it ends. */
  audio: { key: [string, number]; value: Uint8Array };
}

/** One connection to each database, which all clients of that storage name share. */
const connections = new Map<string, Promise<IDBPDatabase<Schema>>>();

function open(storageName: string): Promise<IDBPDatabase<Schema>> {
  const connection =
    connections.get(storageName) ??
    openDB<Schema>(`${storageName}-speech`, VERSION, {
      upgrade(created) {
        created.createObjectStore("dictations", { keyPath: "id" });
        created.createObjectStore("audio");
      },
      // A browser that clears the site's data closes the connection.
      terminated: () => connections.delete(storageName),
    }).catch((error) => {
      connections.delete(storageName);
      if (error?.name !== "VersionError") throw error;
      throw new Error("Unfinished speech was stored by a newer Rivulet. Reload to update.");
    });
  connections.set(storageName, connection);
  return connection;
}

const upTo = (id: string, position: number) => IDBKeyRange.bound([id, 0], [id, position]);

export async function listJournals(storageName: string): Promise<JournalEntry[]> {
  const entries = await (await open(storageName)).getAll("dictations");
  return entries.sort((a, b) => a.startedAt - b.startedAt);
}

/** One dictation's audio on disk, from the moment it is heard until its text has been saved. */
export class Journal {
  constructor(
    private readonly storageName: string,
    private entry: JournalEntry,
  ) {}

  async append(end: number, pcm: Uint8Array): Promise<void> {
    await this.#write((audio) => audio.put(pcm, [this.entry.id, end]));
  }

  async markSaved(position: number): Promise<void> {
    this.entry = { ...this.entry, saved: position };
    await this.#write((audio) => audio.delete(upTo(this.entry.id, position)));
  }

  async remove(): Promise<void> {
    const transaction = (await open(this.storageName)).transaction(
      ["dictations", "audio"],
      "readwrite",
    );
    await Promise.all([
      transaction.objectStore("dictations").delete(this.entry.id),
      transaction.objectStore("audio").delete(upTo(this.entry.id, Number.POSITIVE_INFINITY)),
      transaction.done,
    ]);
  }

  /** The audio after `position` and after all that is marked as saved, in a closed log. */
  async read(position: number): Promise<AudioLog> {
    const store = (await open(this.storageName)).transaction("audio").store;
    const range = upTo(this.entry.id, Number.POSITIVE_INFINITY);
    const [keys, chunks] = await Promise.all([store.getAllKeys(range), store.getAll(range)]);
    const log = new AudioLog(Math.max(position, this.entry.saved));
    chunks.forEach((pcm, index) => {
      const newBytes = (keys[index][1] - log.end) * BYTES_PER_SAMPLE;
      if (newBytes <= 0) return;
      // A write that failed leaves a gap. Silence in its place keeps the positions true.
      if (newBytes > pcm.length) log.append(new Uint8Array(newBytes - pcm.length));
      log.append(pcm.subarray(Math.max(0, pcm.length - newBytes)));
    });
    log.close();
    return log;
  }

  /** The entry goes with every write, so that audio is never on disk without it. */
  async #write(change: (audio: AudioStore) => Promise<unknown>): Promise<void> {
    const transaction = (await open(this.storageName)).transaction(
      ["dictations", "audio"],
      "readwrite",
    );
    await Promise.all([
      transaction.objectStore("dictations").put(this.entry),
      change(transaction.objectStore("audio")),
      transaction.done,
    ]);
  }
}

interface AudioStore {
  put(pcm: Uint8Array, key: [string, number]): Promise<unknown>;
  delete(range: IDBKeyRange): Promise<unknown>;
}

/** Whoever holds this Web Lock owns the journal. The browser frees it when a tab dies. */
export const journalLock = (storageName: string, id: string) => `${storageName}-speech:${id}`;

/** Vouches that a dictation's text is saved up to `position`. */
export const toReceipt = (id: string, position: number) => `${id}@${position}`;

/** The position up to which a receipt vouches for this dictation's text. */
export function receiptPosition(receipt: string | undefined, id: string): number {
  const [receiptId, position] = receipt?.split("@") ?? [];
  return receiptId === id && /^\d+$/.test(position) ? Number(position) : 0;
}
