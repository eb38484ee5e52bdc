import { readFileSync } from "node:fs";
import { InvalidArgumentError } from "commander";

// Each turns a flag's text into its value, or says what the flag takes.

export function wholeNumber(least: number, most = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    const value = /^\s*\d+\s*$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** A count of bytes such as "1000000", "1MB" or "128MiB". */
export function byteSize(text: string): number {
  const [, amount, prefix = "", binary] =
    /^\s*(\d+(?:\.\d+)?)\s*(?:([kmg])(i)?)?b?\s*$/i.exec(text) ?? [];
  const power = prefix ? "kmg".indexOf(prefix.toLowerCase()) + 1 : 0;
  const bytes = Math.round(Number(amount) * (binary ? 1024 : 1000) ** power);
  if (bytes >= 1 && Number.isSafeInteger(bytes)) return bytes;
  throw new InvalidArgumentError("Give a size such as 1000000, 1MB or 128MiB.");
}

/** For a flag that may be repeated, or hold several values between commas. */
export function listOf<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => {
    const items = text.split(",").map((item) => item.trim());
    return [...earlier, ...items.filter(Boolean).map((item) => parse(item))];
  };
}

export function fileContents(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InvalidArgumentError(
      code === "ENOENT" ? "There is no such file." : `The file cannot be read (${code}).`,
    );
  }
}

export function webAddress(text: string): URL | undefined {
  const url = URL.parse(text.includes("://") ? text : `http://${text}`);
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

export function grpcAddress(text: string): string {
  const url = webAddress(text);
  if (url) return url.origin;
  throw new InvalidArgumentError("Give host:port, or https://host:port for TLS.");
}
