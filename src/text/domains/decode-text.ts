import { DOMAIN_LIMITS, DomainError } from "./example.ts";
import { type LineMessage, lineAt } from "./reading.ts";

/** Decodes a file as Notepad, Excel or PowerShell saved it, and ends its lines with `\n`. */
export function decodeText(bytes: Uint8Array): { text: string; note?: LineMessage } {
  checkFileSize(bytes.length);
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new DomainError('This is a workbook or an archive. Save the sheet as "CSV UTF-8".');
  }
  const encoding = detectEncoding(bytes);
  // Streaming avoids a fast path of Node's that reads Windows-1252 as Latin-1.
  const text = new TextDecoder(encoding)
    .decode(bytes, { stream: true })
    .replace(/\r{0,2}\n|\r/g, "\n")
    .replace(/^\ufeff+/gm, "")
    // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS ends a file with Ctrl-Z
    .replace(/\x1a\n?$/, "");
  if (text.includes("\0")) throw new DomainError("This is not text. Save the file as UTF-8.");
  if (encoding !== "windows-1252") return { text };
  const guess = /\P{ASCII}/u.exec(text);
  const message = `The file is not UTF-8, so it was read as Windows-1252. If "${guess?.[0]}" is wrong here, save it as UTF-8.`;
  return { text, note: { line: lineAt(text, guess?.index ?? 0), message } };
}

export function checkFileSize(bytes: number): void {
  if (bytes > DOMAIN_LIMITS.fileBytes) {
    throw new DomainError(`The file is over the limit of ${DOMAIN_LIMITS.fileBytes >> 20} MiB.`);
  }
}

function detectEncoding(bytes: Uint8Array): string {
  // Without a mark, UTF-16 shows in the zero half of its first, ASCII character.
  if (startsWith(bytes, 0xff, 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff) || (bytes[0] === 0 && bytes[1] !== 0)) return "utf-16be";
  const lenient = new TextDecoder().decode(bytes);
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return "utf-8";
  } catch {
    if (!/[^\p{ASCII}\ufffd]/u.test(lenient)) return "windows-1252";
    const line = lineAt(lenient, lenient.indexOf("\ufffd"));
    throw new DomainError(`Line ${line} is not UTF-8, though others are. Save the file as UTF-8.`);
  }
}

function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}
