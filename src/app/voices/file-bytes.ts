import { checkSize } from "../../text/files/read-file.ts";

/** Refuses a file past the limit before it is read. */
export async function bytesOf(file: File): Promise<Uint8Array> {
  checkSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}
