import type { DescMessage, JsonValue } from "@bufbuild/protobuf";
import { type Call, methodPath } from "./call.ts";

const INDENT = "    ";

/** JSON's strings and numbers are also Python's. */
function literal(value: JsonValue, margin = ""): string {
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value !== "object") return JSON.stringify(value);
  const inner = margin + INDENT;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const lines = Object.entries(value).map(([key, item]) => {
    const name = Array.isArray(value) ? "" : `${JSON.stringify(key)}: `;
    return `${inner}${name}${literal(item, inner)},\n`;
  });
  return lines.length === 0 ? open + close : `${open}\n${lines.join("")}${margin}${close}`;
}

const moduleOf = (message: DescMessage) => `${message.file.name.split("/").at(-1)}_pb2`;
const classOf = (message: DescMessage) => `${moduleOf(message)}.${message.name}`;

/** NVIDIA's package has no classes for Rivulet's own services, which also answer plain JSON. */
function overHttp(call: Call): string {
  return `import json
from urllib.request import Request, urlopen

request = ${literal(call.request)}

url = ${JSON.stringify(`${call.webUrl}/${methodPath(call)}`)}
headers = {"Content-Type": "application/json"}
with urlopen(Request(url, json.dumps(request).encode(), headers)) as response:
    print(json.load(response))
`;
}

/** `ending` replaces the lines that print `response`, or `responses` for a stream. */
export function pythonSnippet(call: Call, ending?: string): string {
  const { input, output, methodKind, parent } = call.method;
  if (!parent.typeName.startsWith("nvidia.riva.")) return overHttp(call);
  const isStream = methodKind === "server_streaming";
  const printing = isStream ? "for response in responses:\n    print(response)" : "print(response)";
  // The package's stubs differ between releases in whether a method takes one request or many.
  return `# pip install nvidia-riva-client
import grpc
from google.protobuf.json_format import ParseDict
from riva.client.proto import ${moduleOf(input)}

fields = ${literal(call.request)}

channel = grpc.insecure_channel(${JSON.stringify(call.grpcAddress)})
call = channel.${isStream ? "unary_stream" : "unary_unary"}(
    "/${methodPath(call)}",
    ${classOf(input)}.SerializeToString,
    ${classOf(output)}.FromString,
)
${isStream ? "responses" : "response"} = call(ParseDict(fields, ${classOf(input)}()))

${ending ?? printing}
`;
}
