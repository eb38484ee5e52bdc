import { type Call, methodPath } from "./call.ts";

/** Inside single quotes a POSIX shell gives no character a meaning, except the closing quote. */
function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** To be run in Rivulet's folder, which has the .proto files. */
export function grpcurlSnippet(call: Call): string {
  return `grpcurl -plaintext -import-path proto -proto ${call.method.parent.file.name}.proto \\
  -d ${quote(JSON.stringify(call.request, null, 2))} \\
  ${quote(call.grpcAddress)} ${methodPath(call)}
`;
}
