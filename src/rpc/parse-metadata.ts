/** gRPC's own rule for a key. One that ends in `-bin` would need base64. */
const NAME = /^[0-9a-z_.-]+(?<!-bin)$/;
/** What gRPC, HTTP or a browser sets itself. */
const RESERVED =
  /^(grpc-.*|proxy-.*|sec-.*|content-(type|length)|te|host|connection|keep-alive|transfer-encoding|upgrade|cookie|origin)$/;

/** Reads gRPC metadata written as `name: value`, one pair to a line. Throws with the line at fault. */
export function parseMetadata(text: string): [name: string, value: string][] {
  return text.split(/\r\n?|\n/).flatMap((line, index): [string, string][] => {
    if (line.trim() === "") return [];
    // A value may be a secret, so no message quotes the line.
    const refuse = (why: string) => new Error(`Metadata, line ${index + 1}: ${why}.`);
    const [, givenName, givenValue] = /^([^:=]*)[:=](.*)$/s.exec(line) ?? [];
    if (givenName === undefined) throw refuse('write a pair such as "function-id: 1598d209"');
    const [name, value] = [givenName.trim().toLowerCase(), givenValue.trim()];
    if (!NAME.test(name)) {
      throw refuse('a name has only letters, digits, "-", "_" and ".", and does not end in "-bin"');
    }
    if (RESERVED.test(name)) throw refuse(`${name} is set by the connection itself`);
    if (!/^[ -~]+$/.test(value)) throw refuse(`${name} needs a value in printable ASCII`);
    return [[name, value]];
  });
}
