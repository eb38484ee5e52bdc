import { decodeText } from "../domains/decode-text.ts";
import { DomainError } from "../domains/example.ts";

const MAX_FILE_BYTES = 4 * 1024 * 1024;

/** A file of the user's cannot be read. The message says where, and what to do. */
export class FileError extends Error {
  override readonly name = "FileError";
}

export function checkSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new FileError(`The file is over the limit of ${MAX_FILE_BYTES >> 20} MiB. Split it.`);
  }
}

/** A small file's text in any common encoding, and a note if the encoding was a guess. */
export function readText(bytes: Uint8Array): { text: string; notes: string[] } {
  checkSize(bytes.length);
  try {
    const { text, note } = decodeText(bytes);
    return {
      text: text.normalize("NFC"),
      notes: note ? [`Line ${note.line}: ${note.message}`] : [],
    };
  } catch (error) {
    throw error instanceof DomainError ? new FileError(error.message) : error;
  }
}
