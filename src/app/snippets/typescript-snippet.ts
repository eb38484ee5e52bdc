import type { Call } from "./call.ts";

/** `ending` replaces the lines that print `response`, or `responses` for a stream. */
export function typescriptSnippet({ method, request, webUrl }: Call, ending?: string): string {
  const { input, localName, methodKind, parent } = method;
  const isStream = methodKind === "server_streaming";
  const printing = `${isStream ? "for await (const response of responses) " : ""}console.log(response);`;
  return `// npm install @bufbuild/protobuf @connectrpc/connect @connectrpc/connect-web
import { fromJson } from "@bufbuild/protobuf";
import { createClient } from "@connectrpc/connect";
import { createGrpcWebTransport } from "@connectrpc/connect-web";
// Rivulet's src/gen, or the output of protoc-gen-es for its proto folder.
import { ${parent.name}, ${input.name}Schema } from "./gen/${parent.file.name}_pb.ts";

const request = fromJson(${input.name}Schema, ${JSON.stringify(request, null, 2)});

const transport = createGrpcWebTransport({ baseUrl: ${JSON.stringify(webUrl)} });
const client = createClient(${parent.name}, transport);
const ${isStream ? "responses =" : "response = await"} client.${localName}(request);

${ending ?? printing}
`;
}
