const MAX_NAME_CHARACTERS = 80;
/** The browser reads the address after the click returns, and does not say when it is done. */
const ADDRESS_KEPT_MS = 60_000;

/** Saves `content` as a file. `name` may be any text of the user's, with an extension. */
export function downloadFile(
  name: string,
  content: string | Uint8Array | Blob,
  type: string,
): void {
  const dot = name.lastIndexOf(".");
  const stem = name
    .slice(0, dot)
    .replace(/[\p{Cc}\\/:*?"<>|]+/gu, " ")
    .slice(0, MAX_NAME_CHARACTERS)
    .replace(/^[\s.]+|[\s.]+$/g, "");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  link.download = (stem || "rivulet") + name.slice(dot);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), ADDRESS_KEPT_MS);
}
