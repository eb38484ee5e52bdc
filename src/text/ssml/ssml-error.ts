type SsmlErrorKind = "invalid" | "limit";

/** A fault in an SSML document, with the place where it is. */
export class SsmlError extends Error {
  override readonly name = "SsmlError";
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 code units like `offset`. */
  readonly column: number;

  constructor(
    readonly kind: SsmlErrorKind,
    /** The cause without the position. */
    readonly reason: string,
    source: string,
    readonly offset: number,
  ) {
    const lines = source.slice(0, offset).split(/\r\n?|\n/);
    const column = (lines.at(-1)?.length ?? 0) + 1;
    super(`SSML at line ${lines.length}, column ${column} (offset ${offset}): ${reason}`);
    this.line = lines.length;
    this.column = column;
  }
}

/** A bad attribute value. The parser adds the position. */
export class AttributeError extends Error {
  constructor(
    readonly attribute: string,
    message: string,
  ) {
    super(message);
  }
}

/** Words the error for a value that is not one of the `expected`. */
export function badValue(attribute: string, value: string, expected: string): AttributeError {
  const shown = value.length > 40 ? `${value.slice(0, 40)}…` : value;
  return new AttributeError(attribute, `${attribute} is "${shown}". Use ${expected}.`);
}
